package io.tvs.spark;

import java.io.Serializable;

/**
 * Checks a Param's value when it is set. It throws with the cause, where Spark would say only
 * "invalid".
 */
@FunctionalInterface
interface Check<T> extends scala.Function1<T, Object>, Serializable {
  void require(T value);

  @Override
  default Object apply(T value) {
    require(value);
    return true;
  }
}

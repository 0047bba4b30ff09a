package io.tvs.spark;

import java.io.Serializable;
import java.util.Objects;
import org.apache.spark.ml.linalg.Vector;
import org.jspecify.annotations.Nullable;

/**
 * A row and its id, which is empty if it has none. It is no record, since Kryo cannot write one.
 */
final class Sample implements Serializable {
  private static final long serialVersionUID = 1;

  private final String id;
  private final @Nullable Vector vector;

  Sample(String id, @Nullable Vector vector) {
    this.id = id;
    this.vector = vector;
  }

  String id() {
    return id;
  }

  /** Returns the vector of a row that the survey has passed. */
  Vector vector() {
    return Objects.requireNonNull(vector);
  }

  @Nullable Vector unchecked() {
    return vector;
  }
}

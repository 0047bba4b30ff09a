package io.tvs.integration;

import io.tvs.api.spi.Representation;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.function.BiFunction;
import java.util.function.Function;

/** Makes a plug-in that is a sound one, but for a fault in one method of it or of its sessions. */
final class Broken {
  private Broken() {}

  /** Stands in for a method, given its arguments and the sound method. */
  interface Fault {
    Object call(Object[] args, Function<Object[], Object> sound);
  }

  /** Returns a fault that changes a method's answer, given its first argument. */
  @SuppressWarnings("unchecked")
  static <A, R> Fault after(BiFunction<A, R, R> change) {
    return (args, sound) -> change.apply(args == null ? null : (A) args[0], (R) sound.apply(args));
  }

  static <P> P of(Class<P> kind, P sound, String method, Fault fault) {
    return kind.cast(
        Proxy.newProxyInstance(
            Broken.class.getClassLoader(),
            new Class<?>[] {kind},
            (proxy, called, args) -> {
              Function<Object[], Object> original = given -> invoke(called, sound, given);
              if (called.getName().equals(method)) {
                return fault.call(args, original);
              }
              Object answer = original.apply(args);
              return called.getName().equals("open") || answer instanceof Representation
                  ? session(called.getReturnType(), answer, method, fault)
                  : answer;
            }));
  }

  private static <S> S session(Class<S> kind, Object sound, String method, Fault fault) {
    return of(kind, kind.cast(sound), method, fault);
  }

  private static Object invoke(Method method, Object target, Object[] args) {
    try {
      return method.invoke(target, args);
    } catch (ReflectiveOperationException e) {
      throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
    }
  }
}

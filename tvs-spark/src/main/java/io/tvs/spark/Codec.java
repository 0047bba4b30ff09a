package io.tvs.spark;

import io.tvs.api.Matrix;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.ObjectStreamException;
import java.io.OutputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Turns the core's work and results into bytes, and back. They are plain records, which neither of
 * Spark's serializers takes.
 */
final class Codec {
  private Codec() {}

  static byte[] encode(Object value) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new Output(bytes)) {
      out.writeObject(value);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  /** The caller knows the type of what was encoded. */
  @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"})
  static <T> T decode(byte[] bytes) {
    try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(bytes))) {
      return (T) in.readObject();
    } catch (IOException | ClassNotFoundException e) {
      throw new IllegalStateException("the driver and an executor have different builds of tvs", e);
    }
  }

  private static final class Output extends ObjectOutputStream {
    Output(OutputStream out) throws IOException {
      super(out);
      enableReplaceObject(true);
    }

    @Override
    protected Object replaceObject(Object value) throws IOException {
      if (value instanceof Serializable) {
        return value;
      }
      if (value instanceof Optional<?> optional) {
        return new PackedOptional(optional.orElse(null));
      }
      if (value instanceof Matrix matrix) {
        return new PackedMatrix(matrix.rows(), matrix.columns(), matrix.values());
      }
      if (value instanceof List<?> list) {
        return new ArrayList<>(list);
      }
      return value instanceof Record ? PackedRecord.of(value) : value;
    }
  }

  private record PackedOptional(@Nullable Object value) implements Serializable {
    private Object readResolve() {
      return Optional.ofNullable(value);
    }
  }

  private record PackedMatrix(int rows, int columns, double[] values) implements Serializable {
    private Object readResolve() {
      return Matrix.wrap(rows, columns, values);
    }
  }

  private record PackedRecord(Class<?> type, Object[] parts) implements Serializable {
    static PackedRecord of(Object value) throws IOException {
      RecordComponent[] components = value.getClass().getRecordComponents();
      Object[] parts = new Object[components.length];
      try {
        for (int c = 0; c < parts.length; c++) {
          Field field = value.getClass().getDeclaredField(components[c].getName());
          field.setAccessible(true);
          parts[c] = field.get(value);
        }
      } catch (ReflectiveOperationException e) {
        throw new IOException(e);
      }
      return new PackedRecord(value.getClass(), parts);
    }

    private Object readResolve() throws ObjectStreamException {
      try {
        Constructor<?> canonical =
            type.getDeclaredConstructor(
                Arrays.stream(type.getRecordComponents())
                    .map(RecordComponent::getType)
                    .toArray(Class<?>[]::new));
        canonical.setAccessible(true);
        return canonical.newInstance(parts);
      } catch (ReflectiveOperationException e) {
        throw new InvalidObjectException(type + ": " + Objects.requireNonNullElse(e.getCause(), e));
      }
    }
  }
}

package ken.internal.workbench.java.remote;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Java's serialization, extended to the JDK's value types that lack it. */
final class Marshaller {
  private enum Shape {
    PATH,
    OPTIONAL,
    OPTIONAL_INT,
    OPTIONAL_LONG,
    OPTIONAL_DOUBLE
  }

  private record Packed(Shape shape, @Nullable Object content) implements Serializable {
    Object unpacked() {
      return switch (shape) {
        case PATH -> Path.of(String.valueOf(content));
        case OPTIONAL -> Optional.ofNullable(content);
        case OPTIONAL_INT -> content instanceof Integer n ? OptionalInt.of(n) : OptionalInt.empty();
        case OPTIONAL_LONG -> content instanceof Long n ? OptionalLong.of(n) : OptionalLong.empty();
        case OPTIONAL_DOUBLE ->
            content instanceof Double n ? OptionalDouble.of(n) : OptionalDouble.empty();
      };
    }
  }

  private Marshaller() {}

  /** {@code replace} is asked about each object in the value, and may give one to go instead. */
  static byte[] write(@Nullable Object value, UnaryOperator<Object> replace) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out =
        new ObjectOutputStream(bytes) {
          {
            enableReplaceObject(true);
          }

          @Override
          protected Object replaceObject(Object part) {
            return packed(replace.apply(part));
          }
        }) {
      out.writeObject(value);
    } catch (IOException e) {
      throw new IllegalArgumentException("cannot pass between processes: " + e.getMessage(), e);
    }
    return bytes.toByteArray();
  }

  /** {@code resolve} undoes what {@code replace} did. */
  static @Nullable Object read(byte[] bytes, UnaryOperator<Object> resolve) {
    try (ObjectInputStream in =
        new ObjectInputStream(new ByteArrayInputStream(bytes)) {
          {
            enableResolveObject(true);
          }

          @Override
          protected Object resolveObject(Object part) {
            return resolve.apply(part instanceof Packed packed ? packed.unpacked() : part);
          }
        }) {
      return in.readObject();
    } catch (IOException | ClassNotFoundException e) {
      throw new IllegalArgumentException("cannot pass between processes: " + e.getMessage(), e);
    }
  }

  private static Object packed(Object value) {
    if (value instanceof Serializable) {
      return value;
    } else if (value instanceof Path path) {
      return new Packed(Shape.PATH, path.toString());
    } else if (value instanceof Optional<?> optional) {
      return new Packed(Shape.OPTIONAL, optional.orElse(null));
    } else if (value instanceof OptionalInt n) {
      return new Packed(Shape.OPTIONAL_INT, n.isPresent() ? n.getAsInt() : null);
    } else if (value instanceof OptionalLong n) {
      return new Packed(Shape.OPTIONAL_LONG, n.isPresent() ? n.getAsLong() : null);
    } else if (value instanceof OptionalDouble n) {
      return new Packed(Shape.OPTIONAL_DOUBLE, n.isPresent() ? n.getAsDouble() : null);
    } else if (value instanceof Map<?, ?> view) {
      return Collections.unmodifiableMap(new LinkedHashMap<>(view));
    } else if (value instanceof Set<?> view) {
      return Collections.unmodifiableSet(new LinkedHashSet<>(view));
    } else if (value instanceof Collection<?> view) {
      return Collections.unmodifiableList(new ArrayList<>(view));
    }
    return value;
  }
}

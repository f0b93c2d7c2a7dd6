package ken.internal.workbench.java.remote;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.Serializable;
import java.math.BigInteger;
import java.nio.file.Path;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.Set;
import ken.api.Verdict;
import org.junit.jupiter.api.Test;

class MarshallerTest {
  private static final Set<Class<?>> CARRIED =
      Set.of(
          Object.class,
          Path.class,
          Optional.class,
          OptionalInt.class,
          OptionalLong.class,
          OptionalDouble.class,
          Collection.class,
          List.class,
          Set.class,
          Map.class);

  @Test
  void valuesAndViewsCrossUnchanged() {
    Map<String, Object> map = new LinkedHashMap<>(Map.of("b", BigInteger.TEN));
    map.put("a", Verdict.VALID);
    List<Object> values =
        List.of(
            Path.of("a b/é"),
            Optional.of(List.of(Optional.empty())),
            OptionalInt.of(3),
            OptionalInt.empty(),
            OptionalLong.of(4),
            OptionalDouble.of(0.5),
            map,
            map.keySet(),
            List.of(1, 2, 3).subList(1, 2));
    assertThat(Marshaller.read(Marshaller.write(values, part -> part), part -> part))
        .isEqualTo(values)
        .hasToString(values.toString());
  }

  /** So that the API cannot gain a method that Java cells could not call. */
  @Test
  void everyTypeInTheApiCanCross() {
    List<Class<?>> used =
        new ClassFileImporter()
                .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
                .importPackages("ken.api")
                .stream()
                .filter(JavaClass::isInterface)
                .flatMap(type -> type.getMethods().stream())
                .flatMap(method -> method.getAllInvolvedRawTypes().stream())
                .<Class<?>>map(JavaClass::reflect)
                .distinct()
                .toList();
    assertThat(used)
        .contains(BigInteger.class, Path.class)
        .allMatch(
            type ->
                type.isPrimitive()
                    || CARRIED.contains(type)
                    || Serializable.class.isAssignableFrom(type)
                    || (type.isInterface()
                        && !type.isSealed()
                        && type.getPackageName().equals("ken.api")));
  }
}

package ken.internal;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Data flows one way: text, syntax, logic, engine, answer, rendering. */
class ArchitectureTest {
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .importPackages("ken");
  private static final String[] ENGINES = {"..explicit", "..bdd", "..smt", "..auto", "..solver"};

  @Test
  void internalPackagesHaveNoCycles() {
    slices().matching("ken.internal.(*)..").should().beFreeOfCycles().check(CLASSES);
  }

  @Test
  void enginesSeeOnlyTheLogic() {
    noClasses()
        .that()
        .resideInAnyPackage(ENGINES)
        .or()
        .resideInAnyPackage("..translate", "..logic")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "..syntax", "..elaborate", "..answer", "..print", "..render", "..session")
        .check(CLASSES);
  }

  @Test
  void renderingAndExplainingKnowNoParticularEngine() {
    noClasses()
        .that()
        .resideInAnyPackage("..render", "..picture", "..print", "..answer", "..explain")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(ENGINES)
        .check(CLASSES);
  }

  @Test
  void heavyLibrariesStayBehindOneClassEach() {
    Map.of(
            "com.microsoft.z3..",
            "Z3Backend",
            "jdk.jshell..",
            "Snippets",
            "org.eclipse.elk..",
            "StressLayout")
        .forEach(
            (library, adapter) ->
                noClasses()
                    .that()
                    .haveNameNotMatching(".*\\." + adapter + "(\\$.*)?")
                    .should()
                    .dependOnClassesThat()
                    .resideInAPackage(library)
                    .check(CLASSES));
  }

  @Test
  void theApiShowsNoInternalType() {
    List<String> signatures =
        CLASSES.getPackage("ken.api").getClasses().stream()
            .flatMap(type -> Stream.of(type.reflect().getDeclaredMethods()))
            .map(Method::toGenericString)
            .toList();
    assertThat(signatures).isNotEmpty().noneMatch(signature -> signature.contains("ken.internal"));
  }
}

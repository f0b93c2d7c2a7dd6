package ken.internal;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.methods;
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
import ken.internal.session.Workspace;
import org.junit.jupiter.api.Test;

/** Data flows one way: each stage uses only those before it. */
class ArchitectureTest {
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .importPackages("ken");
  private static final List<String> STAGES =
      List.of("base", "logic", "language", "engine", "query", "output", "session", "workbench");

  @Test
  void eachStageUsesOnlyEarlierOnes() {
    for (int i = 0; i < STAGES.size() - 1; i++) {
      noClasses()
          .that()
          .resideInAPackage(stage(STAGES.get(i)))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(
              STAGES.stream().skip(i + 1L).map(ArchitectureTest::stage).toArray(String[]::new))
          .check(CLASSES);
    }
  }

  @Test
  void everyClassIsInTheApiOrInAStage() {
    classes()
        .should()
        .resideInAPackage("ken.api")
        .orShould()
        .resideInAnyPackage(STAGES.stream().map(ArchitectureTest::stage).toArray(String[]::new))
        .check(new ClassFileImporter().importPath("target/classes"));
  }

  @Test
  void packagesHaveNoCycles() {
    slices().matching("ken.internal.(**)").should().beFreeOfCycles().check(CLASSES);
  }

  @Test
  void onlyTheStatementRunnerChangesTheWorkspace() {
    methods()
        .that()
        .areDeclaredIn(Workspace.class)
        .and()
        .haveRawReturnType(void.class)
        .should()
        .onlyBeCalled()
        .byClassesThat()
        .haveSimpleName("StatementRunner")
        .check(CLASSES);
  }

  private static String stage(String name) {
    return "ken.internal." + name + "..";
  }

  @Test
  void enginesKnowNothingOfTheLanguage() {
    noClasses()
        .that()
        .resideInAPackage(stage("engine"))
        .should()
        .dependOnClassesThat()
        .resideInAPackage(stage("language"))
        .check(CLASSES);
  }

  @Test
  void queriesAndOutputKnowNoParticularEngine() {
    noClasses()
        .that()
        .resideInAnyPackage(stage("query"), stage("output"))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("..bdd", "..smt", "..auto")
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

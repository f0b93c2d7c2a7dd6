package ken.internal.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;

class FrontEndsTest {
  @Test
  void theKernelReplAndCommandLineHoldNoLogic() {
    noClasses()
        .that()
        .resideInAnyPackage("..kernel", "..repl", "..cli")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "..logic",
            "..elaborate",
            "..translate",
            "..engine",
            "..explicit",
            "..bdd",
            "..smt",
            "..solver",
            "..explain")
        .check(
            new ClassFileImporter()
                .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
                .importPackages("ken.internal"));
  }
}

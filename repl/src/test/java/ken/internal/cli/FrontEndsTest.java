package ken.internal.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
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
        .resideInAnyPackage("..logic..", "..elaborate", "..engine..", "..reason")
        .check(
            new ClassFileImporter()
                .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
                .importPackages("ken.internal"));
  }

  @Test
  void noTwoClassesShareAName() {
    assertThat(
            new ClassFileImporter()
                    .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
                    .importPackages("ken")
                    .stream()
                    .filter(JavaClass::isTopLevelClass)
                    .map(JavaClass::getSimpleName)
                    .filter(name -> !name.equals("package-info")))
        .contains("Session", "Kernel", "Main")
        .doesNotHaveDuplicates();
  }
}

package ken.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Runs the tests in src/test/python, which drive the kernel with Jupyter's own clients. */
class JupyterIT {
  /** Debian's packages are for this Python, whichever is first on the PATH. */
  static final String PYTHON = System.getProperty("ken.python", "/usr/bin/python3");

  @BeforeAll
  static void installKernel() throws Exception {
    Command.ken("kernel", "install").output();
  }

  private static void passes(String test, String modules) throws Exception {
    new Command(PYTHON, "-c", "import " + modules).require("Jupyter (" + modules + ")");
    Command.Ended ended = new Command(PYTHON, "-B", "src/test/python/" + test).run();
    assertThat(ended.err()).containsPattern("Ran [1-9]\\d* tests?").contains("\nOK");
    assertThat(ended.status()).isZero();
  }

  private static void requireLab() throws Exception {
    new Command(PYTHON, "-B", "-c", "import browser; browser.program('jupyter-lab')")
        .in(Path.of("src/test/python"))
        .require("JupyterLab 4 with Selenium");
  }

  @Test
  void jupyterKernelTest() throws Exception {
    passes("conformance_test.py", "jupyter_kernel_test");
  }

  @Test
  void protocolAndSurvival() throws Exception {
    new Command("cvc5", "--version").require("cvc5");
    passes("kernel_test.py", "jupyter_client, jupyter_console, pexpect, psutil");
  }

  @Test
  void jupyterLabServices() throws Exception {
    new Command("node", "-e", "require('@jupyterlab/services')")
        .in(Path.of("src/test/node"))
        .require("@jupyterlab/services");
    requireLab();
    passes("lab_test.py", "selenium");
  }

  @Test
  void highlightingAndCherylInABrowser() throws Exception {
    new Command("chromedriver", "--version").require("Chromium's driver");
    requireLab();
    passes("browser_test.py", "selenium");
  }

  @Test
  void notebooksGiveTheirSavedOutputs() throws Exception {
    new Command(PYTHON, "-c", "import nbclient").require("Jupyter (nbclient)");
    assertThat(new Command(PYTHON, Command.TOP.resolve("scripts/notebooks"), "check").output())
        .contains("cheryl.ipynb is as saved");
  }
}

package ken.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;

/** Runs pictures_test.py, which clicks through live pictures in JupyterLab. */
class PicturesIT {
  @Test
  void picturesAreLiveInJupyterLab() throws Exception {
    new Command("chromedriver", "--version").require("Chromium's driver");
    new Command(
            JupyterIT.PYTHON,
            "-B",
            "-c",
            "import browser, nbclient; browser.program('jupyter-lab')")
        .in(Path.of("src/test/python"))
        .require("JupyterLab 4 with Selenium");
    Command.ken("kernel", "install").output();
    Command.Ended ended =
        new Command(JupyterIT.PYTHON, "-B", "src/test/python/pictures_test.py").run();
    assertThat(ended.err()).containsPattern("Ran [1-9]\\d* tests").contains("\nOK");
    assertThat(ended.status()).isZero();
  }
}

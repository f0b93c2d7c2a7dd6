package ken.internal.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JupyterFoldersTest {
  @ParameterizedTest
  @CsvSource(
      textBlock =
          """
      Linux,      XDG_DATA_HOME=,                                     /h/.local/share/jupyter
      Linux,      JUPYTER_PLATFORM_DIRS=1 XDG_DATA_HOME=/x,           /x/jupyter
      Mac OS X,   XDG_DATA_HOME=/x,                                   /h/Library/Jupyter
      Mac OS X,   JUPYTER_PLATFORM_DIRS=Off,                          /h/Library/Jupyter
      Mac OS X,   JUPYTER_PLATFORM_DIRS=1,                            /h/Library/Application Support/Jupyter
      Windows 11, APPDATA=/r LOCALAPPDATA=/l,                         /r/jupyter
      Windows 11, JUPYTER_PLATFORM_DIRS=1 APPDATA=/r LOCALAPPDATA=/l, /l/Jupyter
      Windows 11, JUPYTER_PLATFORM_DIRS=0,                            /h/.jupyter/data
      Windows 11, JUPYTER_PLATFORM_DIRS=1 JUPYTER_DATA_DIR=/d,        /d
      """)
  void followsJupyterCore(String system, String variables, Path expected) {
    Map<String, String> environment =
        Stream.of(variables.split(" ", -1))
            .map(setting -> setting.split("=", -1))
            .collect(Collectors.toMap(parts -> parts[0], parts -> parts[1]));
    assertThat(JupyterFolders.userData(environment, system, Path.of("/h"))).isEqualTo(expected);
  }
}

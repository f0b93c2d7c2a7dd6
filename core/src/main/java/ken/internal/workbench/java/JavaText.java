package ken.internal.workbench.java;

import java.util.regex.Pattern;

/** Judges Java text without starting JShell, which takes over a second. */
public final class JavaText {
  private static final Pattern NOT_CODE =
      Pattern.compile(
          "\"\"\".*?\"\"\"|\"(?:\\\\.|[^\"\\\\\\n])*+\"(?!\")|'(?:\\\\.|[^'\\\\\\n])*+'|//[^\\n]*|/\\*.*?\\*/",
          Pattern.DOTALL);

  private JavaText() {}

  /** The text without its comments, and with a 0 for each string or character. */
  private static String code(String text) {
    return NOT_CODE
        .matcher(text)
        .replaceAll(found -> found.group().startsWith("/") ? " " : "0")
        .strip();
  }

  static boolean endsWithSemicolon(String text) {
    return code(text).endsWith(";");
  }

  public static boolean isUnfinished(String text) {
    String code = code(text);
    int open =
        code.chars().map(c -> "([{".indexOf(c) >= 0 ? 1 : ")]}".indexOf(c) >= 0 ? -1 : 0).sum();
    return text.isBlank()
        || open > 0
        || code.contains("\"\"\"")
        || code.contains("/*")
        || code.matches("(?s).*([=,.&|?:]|[^+]\\+|->)");
  }
}

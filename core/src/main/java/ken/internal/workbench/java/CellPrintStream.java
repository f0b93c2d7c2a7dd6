package ken.internal.workbench.java;

import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * A Java cell's System.out or System.err. Each call is one write, so that output from another pipe
 * cannot land between a line and its end.
 */
final class CellPrintStream extends PrintStream {
  CellPrintStream(OutputStream screen) {
    super(screen, false, StandardCharsets.UTF_8);
  }

  @Override
  public void println(@Nullable String line) {
    print(line + System.lineSeparator());
  }

  @Override
  public void println(boolean value) {
    println(String.valueOf(value));
  }

  @Override
  public void println(char value) {
    println(String.valueOf(value));
  }

  @Override
  public void println(int value) {
    println(String.valueOf(value));
  }

  @Override
  public void println(long value) {
    println(String.valueOf(value));
  }

  @Override
  public void println(float value) {
    println(String.valueOf(value));
  }

  @Override
  public void println(double value) {
    println(String.valueOf(value));
  }

  @Override
  public void println(char[] value) {
    println(String.valueOf(value));
  }

  @Override
  public void println(@Nullable Object value) {
    println(String.valueOf(value));
  }

  @Override
  @SuppressWarnings("AnnotateFormatMethod")
  public PrintStream format(String format, @Nullable Object... arguments) {
    return format(Locale.getDefault(Locale.Category.FORMAT), format, arguments);
  }

  @Override
  @SuppressWarnings("AnnotateFormatMethod")
  public PrintStream format(@Nullable Locale locale, String format, @Nullable Object... arguments) {
    print(String.format(locale, format, arguments));
    return this;
  }

  /** Later cells need it, after one has wrapped it in a try-with-resources. */
  @Override
  public void close() {}
}

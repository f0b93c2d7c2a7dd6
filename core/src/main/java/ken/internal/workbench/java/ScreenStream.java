package ken.internal.workbench.java;

import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CodingErrorAction;
import java.nio.charset.StandardCharsets;
import ken.internal.base.budget.Budget;
import ken.internal.workbench.frontend.Screen;

/** Stands in for standard output or error while a Java entry runs. */
final class ScreenStream extends OutputStream {
  private final Screen screen;
  private final boolean isError;
  private final Budget budget;
  private final CharsetDecoder decoder =
      StandardCharsets.UTF_8.newDecoder().onMalformedInput(CodingErrorAction.REPLACE);

  /** The start of a character whose other bytes have not been written yet. */
  private ByteBuffer unfinished = ByteBuffer.allocate(0);

  private ScreenStream(Screen screen, boolean isError, Budget budget) {
    this.screen = screen;
    this.isError = isError;
    this.budget = budget;
  }

  static PrintStream onto(Screen screen, boolean isError, Budget budget) {
    return new PrintStream(
        new ScreenStream(screen, isError, budget), false, StandardCharsets.UTF_8);
  }

  @Override
  public void write(int oneByte) {
    write(new byte[] {(byte) oneByte}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) {
    // A loop that prints ends here, and is never killed in the middle of sending a message.
    budget.checkpoint();
    unfinished =
        ByteBuffer.allocate(unfinished.remaining() + length)
            .put(unfinished)
            .put(bytes, offset, length)
            .flip();
    CharBuffer text = CharBuffer.allocate(unfinished.remaining());
    decoder.decode(unfinished, text, false);
    screen.print(text.flip().toString(), isError);
  }
}

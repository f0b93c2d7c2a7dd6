package ken.internal.workbench.java;

import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CodingErrorAction;
import java.nio.charset.StandardCharsets;
import java.util.function.Consumer;

/** Turns the bytes that Java code prints into small pieces of text. */
final class ScreenStream extends OutputStream {
  private static final int PIECE_BYTES = 8192;

  private final Consumer<String> screen;
  private final CharsetDecoder decoder =
      StandardCharsets.UTF_8.newDecoder().onMalformedInput(CodingErrorAction.REPLACE);

  /** The start of a character whose other bytes have not been written yet. */
  private ByteBuffer unfinished = ByteBuffer.allocate(0);

  ScreenStream(Consumer<String> screen) {
    this.screen = screen;
  }

  @Override
  public void write(int oneByte) {
    write(new byte[] {(byte) oneByte}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) {
    for (int done = 0, size; done < length; done += size) {
      size = Math.min(PIECE_BYTES, length - done);
      unfinished =
          ByteBuffer.allocate(unfinished.remaining() + size)
              .put(unfinished)
              .put(bytes, offset + done, size)
              .flip();
      CharBuffer text = CharBuffer.allocate(unfinished.remaining());
      decoder.decode(unfinished, text, false);
      screen.accept(text.flip().toString());
    }
  }
}

package ken.internal.kernel.transport;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.ByteChannel;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** ZeroMQ's wire protocol, ZMTP 3.0, with the NULL mechanism. One thread reads and one writes. */
final class ZmtpStream {
  private static final int MORE = 1;
  private static final int LONG = 2;
  private static final int COMMAND = 4;
  private static final int GREETING_BYTES = 64;
  private static final int VERSION_AT = 10;
  private static final int MECHANISM_AT = 12;
  private static final int MECHANISM_END = 32;
  private static final long MOST_FRAME_BYTES = Runtime.getRuntime().maxMemory() / 4;

  private final ByteChannel channel;

  /** Exchanges greetings, and tells the client what type of socket this is. */
  ZmtpStream(ByteChannel channel, String socketType) throws IOException {
    this.channel = channel;
    byte[] ours =
        ByteBuffer.allocate(GREETING_BYTES)
            .put(0, (byte) 0xFF)
            .put(VERSION_AT - 1, (byte) 0x7F)
            .put(VERSION_AT, (byte) 3)
            .put(MECHANISM_AT, ascii("NULL"))
            .array();
    writeFully(ByteBuffer.wrap(ours));
    byte[] theirs = readFully(GREETING_BYTES);
    if (theirs[0] != ours[0]
        || theirs[VERSION_AT] < ours[VERSION_AT]
        || !Arrays.equals(theirs, MECHANISM_AT, MECHANISM_END, ours, MECHANISM_AT, MECHANISM_END)) {
      throw new IOException("not ZMTP 3 with the NULL mechanism");
    }
    byte[] ready = ascii("\5READY\13Socket-Type");
    writeFrame(
        COMMAND,
        ByteBuffer.allocate(ready.length + Integer.BYTES + socketType.length())
            .put(ready)
            .putInt(socketType.length())
            .put(ascii(socketType))
            .array());
  }

  private static byte[] ascii(String text) {
    return text.getBytes(StandardCharsets.US_ASCII);
  }

  /** The next message. Commands, of which the client's READY is the first, need no answer. */
  List<byte[]> read() throws IOException {
    List<byte[]> frames = new ArrayList<>();
    while (true) {
      int flags = readFully(1)[0];
      long size =
          (flags & LONG) == 0
              ? Byte.toUnsignedInt(readFully(1)[0])
              : ByteBuffer.wrap(readFully(Long.BYTES)).getLong();
      if (size < 0 || size > Math.min(MOST_FRAME_BYTES, Integer.MAX_VALUE / 2)) {
        throw new IOException("a frame of " + size + " bytes");
      }
      byte[] body = readFully((int) size);
      if ((flags & COMMAND) == 0) {
        frames.add(body);
        if ((flags & MORE) == 0) {
          return frames;
        }
      }
    }
  }

  void write(List<byte[]> frames) throws IOException {
    for (int i = 0; i < frames.size(); i++) {
      writeFrame(i < frames.size() - 1 ? MORE : 0, frames.get(i));
    }
  }

  private void writeFrame(int flags, byte[] body) throws IOException {
    ByteBuffer frame = ByteBuffer.allocate(1 + Long.BYTES + body.length);
    if (body.length > 0xFF) {
      frame.put((byte) (flags | LONG)).putLong(body.length);
    } else {
      frame.put((byte) flags).put((byte) body.length);
    }
    writeFully(frame.put(body).flip());
  }

  private void writeFully(ByteBuffer bytes) throws IOException {
    while (bytes.hasRemaining()) {
      channel.write(bytes);
    }
  }

  private byte[] readFully(int length) throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(length);
    while (bytes.hasRemaining()) {
      if (channel.read(bytes) < 0) {
        throw new EOFException();
      }
    }
    return bytes.array();
  }
}

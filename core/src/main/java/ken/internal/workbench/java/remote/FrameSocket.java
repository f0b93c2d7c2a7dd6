package ken.internal.workbench.java.remote;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;
import java.util.List;
import java.util.concurrent.locks.LockSupport;

/**
 * Whole messages over a socket. The channel does not block, because a blocking one is closed when a
 * thread that writes to it is interrupted.
 */
final class FrameSocket {
  enum Kind {
    CALL,
    RETURN,
    THROW,
    /** The thread that made a call was interrupted. */
    INTERRUPT,
    /** A proxy is garbage, so its object may go too. */
    RELEASE,
    OUT,
    ERR
  }

  /** {@code id} names a call, or for a release an object. */
  record Frame(Kind kind, long id, ByteBuffer body) {}

  private static final List<Kind> KINDS = List.of(Kind.values());
  private static final int HEADER_BYTES = Byte.BYTES + Long.BYTES + Integer.BYTES;
  private static final long FULL_PAUSE_NANOS = 200_000;

  private final SocketChannel channel;
  private final Selector readable = Selector.open();

  FrameSocket(SocketChannel channel) throws IOException {
    this.channel = channel;
    channel.configureBlocking(false).register(readable, SelectionKey.OP_READ);
  }

  /** Any thread may send. It waits while the other side is behind with its reading. */
  synchronized void send(Kind kind, long id, byte[] body) {
    ByteBuffer frame = ByteBuffer.allocate(HEADER_BYTES + body.length);
    frame.put((byte) KINDS.indexOf(kind)).putLong(id).putInt(body.length).put(body).flip();
    try {
      while (frame.hasRemaining()) {
        if (channel.write(frame) == 0) {
          LockSupport.parkNanos(FULL_PAUSE_NANOS);
        }
      }
    } catch (IOException e) {
      // The reader comes to the end too, after all that the other side sent.
    }
  }

  Frame receive() throws IOException {
    ByteBuffer header = read(HEADER_BYTES);
    return new Frame(KINDS.get(header.get()), header.getLong(), read(header.getInt()));
  }

  private ByteBuffer read(int length) throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(length);
    while (bytes.hasRemaining()) {
      int count = channel.read(bytes);
      if (count < 0) {
        throw new EOFException();
      }
      if (count == 0) {
        readable.select(key -> {});
      }
    }
    return bytes.flip();
  }

  void close() {
    try (readable) {
      channel.close();
    } catch (IOException e) {
      // It is of no more use either way.
    }
  }
}

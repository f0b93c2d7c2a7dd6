package ken.internal.kernel.transport;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** A socket that clients connect to. A message is a list of frames. One thread at a time. */
public interface Port {
  /** The ZeroMQ socket types that a kernel needs. */
  enum Type {
    /** A message starts with a frame that names its client, and so must the reply. */
    ROUTER,
    /** Every client gets every message. */
    PUB
  }

  /** Listens as the fields of a connection file say, and nowhere else. */
  static Port bind(Type type, String transport, String ip, int port) throws IOException {
    return switch (transport) {
      case "tcp" -> new TcpPort(type, ip, port);
      case "ipc" -> new IpcPort(type, Path.of(ip + "-" + port));
      default -> throw new IOException("the transport is `" + transport + "`, not tcp or ipc");
    };
  }

  /** The next message, or no frames if none comes in time. A time of -1 waits for ever. */
  List<byte[]> receive(int millis);

  /** Neither waits for a slow client nor drops what it has yet to read. */
  void send(List<byte[]> frames);
}

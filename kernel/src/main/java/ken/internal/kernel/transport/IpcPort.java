package ken.internal.kernel.transport;

import java.io.IOException;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import ken.internal.base.budget.Workers;

/**
 * A Unix-domain socket. JeroMQ's own {@code ipc} is TCP in disguise, which no other ZeroMQ can
 * reach, and a relay to it would open ports to every user of the machine.
 */
final class IpcPort implements Port {
  private final Type type;
  private final ServerSocketChannel server = ServerSocketChannel.open(StandardProtocolFamily.UNIX);
  private final BlockingQueue<List<byte[]>> received = new LinkedBlockingQueue<>();
  private final Map<Long, BlockingQueue<List<byte[]>>> outboxes = new ConcurrentHashMap<>();

  IpcPort(Type type, Path file) throws IOException {
    this.type = type;
    // After a restart, the last kernel's socket is still there.
    if (Files.exists(file) && Files.readAttributes(file, BasicFileAttributes.class).isOther()) {
      Files.delete(file);
    }
    server.bind(UnixDomainSocketAddress.of(file));
    Workers.start("ken-ipc", this::accept);
  }

  private void accept() {
    try {
      for (long count = 0; ; count++) {
        SocketChannel channel = server.accept();
        long client = count;
        Workers.start("ken-ipc-reader", () -> read(client, channel));
      }
    } catch (IOException e) {
      System.err.println("ken: no more clients can connect: " + e.getMessage());
    }
  }

  private void read(long client, SocketChannel channel) {
    BlockingQueue<List<byte[]>> outbox = new LinkedBlockingQueue<>();
    outboxes.put(client, outbox);
    try (channel) {
      ZmtpStream stream = new ZmtpStream(channel, type.name());
      Workers.start("ken-ipc-writer", () -> write(outbox, stream));
      while (true) {
        List<byte[]> message = new ArrayList<>(stream.read());
        // What a subscriber sends is its topics, and it filters by them itself.
        if (type == Type.ROUTER) {
          message.add(0, ByteBuffer.allocate(Long.BYTES).putLong(client).array());
          received.add(message);
        }
      }
    } catch (IOException e) {
      // The client has left, or does not speak the protocol.
    } finally {
      outboxes.remove(client);
      outbox.add(List.of());
    }
  }

  private static void write(BlockingQueue<List<byte[]>> outbox, ZmtpStream stream) {
    try {
      for (List<byte[]> next = outbox.take(); !next.isEmpty(); next = outbox.take()) {
        stream.write(next);
      }
    } catch (IOException | InterruptedException e) {
      // The client has left, as its reader finds too.
    }
  }

  @Override
  public List<byte[]> receive(int millis) {
    try {
      return millis < 0
          ? received.take()
          : Objects.requireNonNullElse(received.poll(millis, TimeUnit.MILLISECONDS), List.of());
    } catch (InterruptedException e) {
      return List.of();
    }
  }

  @Override
  public void send(List<byte[]> frames) {
    if (type == Type.PUB) {
      outboxes.values().forEach(outbox -> outbox.add(frames));
      return;
    }
    BlockingQueue<List<byte[]>> outbox = outboxes.get(ByteBuffer.wrap(frames.get(0)).getLong());
    if (outbox != null) {
      outbox.add(frames.subList(1, frames.size()));
    }
  }
}

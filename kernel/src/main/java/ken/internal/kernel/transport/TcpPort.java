package ken.internal.kernel.transport;

import java.util.ArrayList;
import java.util.List;
import org.zeromq.SocketType;
import org.zeromq.ZMQ;

/** A JeroMQ socket. */
final class TcpPort implements Port {
  private static final ZMQ.Context CONTEXT = ZMQ.context(1);

  private final ZMQ.Socket socket;

  TcpPort(Type type, String ip, int port) {
    socket = CONTEXT.socket(type == Type.PUB ? SocketType.PUB : SocketType.ROUTER);
    socket.setSndHWM(0);
    socket.setIPv6(ip.contains(":"));
    socket.bind(
        "tcp://" + (ip.contains(":") && !ip.startsWith("[") ? "[" + ip + "]" : ip) + ":" + port);
  }

  @Override
  public List<byte[]> receive(int millis) {
    socket.setReceiveTimeOut(millis);
    List<byte[]> frames = new ArrayList<>();
    for (byte[] frame = socket.recv();
        frame != null;
        frame = socket.hasReceiveMore() ? socket.recv() : null) {
      frames.add(frame);
    }
    return frames;
  }

  @Override
  public void send(List<byte[]> frames) {
    for (int i = 0; i < frames.size(); i++) {
      socket.send(frames.get(i), i < frames.size() - 1 ? ZMQ.SNDMORE : 0);
    }
  }
}

package ken.internal.kernel;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.Gson;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import io.github.spencerpark.jupyter.messages.HMACGenerator;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.stream.Stream;
import ken.internal.base.budget.Workers;
import org.zeromq.SocketType;
import org.zeromq.ZContext;
import org.zeromq.ZMQ;
import org.zeromq.ZMsg;

/** Starts a kernel on the loopback interface, and speaks to it. A request is named by its id. */
final class WireClient {
  record Message(String type, String parent, JsonObject content) {}

  private static final Gson GSON = new Gson();
  private static final int POLL_MILLIS = 50;

  private final HMACGenerator signer = new HMACGenerator("HmacSHA256", "secret");
  private final ZContext context = new ZContext();
  private final Map<String, Object> file =
      new HashMap<>(
          Map.of(
              "ip",
              "127.0.0.1",
              "transport",
              "tcp",
              "signature_scheme",
              "hmac-sha256",
              "key",
              "secret"));
  private final Map<String, JsonObject> replies = new HashMap<>();
  private final FutureTask<Boolean> serving;
  private final ZMQ.Socket shell;
  private final ZMQ.Socket control;
  private final ZMQ.Socket iopub;
  private int requests;

  WireClient(Path folder) throws IOException, GeneralSecurityException {
    List<ServerSocket> free = new ArrayList<>();
    for (String name : List.of("shell", "control", "iopub", "stdin", "hb")) {
      free.add(new ServerSocket(0, 1, InetAddress.getByAddress(new byte[] {127, 0, 0, 1})));
      file.put(name + "_port", free.get(free.size() - 1).getLocalPort());
    }
    for (ServerSocket probe : free) {
      probe.close();
    }
    Kernel kernel = Kernel.connect(Files.writeString(folder.resolve("k.json"), GSON.toJson(file)));
    serving =
        new FutureTask<>(
            () -> {
              kernel.serve();
              return true;
            });
    Workers.start("kernel", serving);
    shell = connect(SocketType.DEALER, "shell");
    control = connect(SocketType.DEALER, "control");
    iopub = connect(SocketType.SUB, "iopub");
    iopub.subscribe("");
    // What is published before the subscription has arrived is lost.
    do {
      send(shell, "kernel_info_request", Map.of(), signer);
    } while (ZMsg.recvMsg(iopub) == null);
  }

  private ZMQ.Socket connect(SocketType type, String name) {
    ZMQ.Socket socket = context.createSocket(type);
    socket.setReceiveTimeOut(POLL_MILLIS);
    socket.connect("tcp://127.0.0.1:" + file.get(name + "_port"));
    return socket;
  }

  String send(String type, Map<String, ?> content) {
    return send(shell, type, content, signer);
  }

  private String send(ZMQ.Socket socket, String type, Map<String, ?> content, HMACGenerator key) {
    String id = "request " + ++requests;
    byte[][] parts =
        Stream.of(Map.of("msg_id", id, "msg_type", type), Map.of(), Map.of(), content)
            .map(part -> GSON.toJson(part).getBytes(UTF_8))
            .toArray(byte[][]::new);
    ZMsg message = ZMsg.newStringMsg("<IDS|MSG>", key.calculateSignature(parts));
    Stream.of(parts).forEach(message::add);
    message.send(socket);
    return id;
  }

  void sendWronglySigned(String type, Map<String, ?> content) {
    send(shell, type, content, HMACGenerator.NO_AUTH_INSTANCE);
  }

  /** The next message, if one comes soon. */
  private static Stream<Message> poll(ZMQ.Socket socket) {
    return Stream.ofNullable(ZMsg.recvMsg(socket))
        .map(
            frames -> {
              List<JsonObject> parts =
                  frames.stream()
                      .skip(frames.size() - 4L)
                      .map(
                          frame -> JsonParser.parseString(frame.getString(UTF_8)).getAsJsonObject())
                      .toList();
              return new Message(
                  parts.get(0).get("msg_type").getAsString(),
                  parts.get(1).has("msg_id") ? parts.get(1).get("msg_id").getAsString() : "",
                  parts.get(3));
            });
  }

  private boolean isAnswered(String request) {
    if (!replies.containsKey(request)) {
      poll(shell).forEach(reply -> replies.put(reply.parent(), reply.content()));
    }
    return replies.containsKey(request);
  }

  JsonObject reply(String request) {
    return isAnswered(request) ? replies.get(request) : reply(request);
  }

  /** All up to the closing idle. */
  List<Message> published(String request) {
    List<Message> messages = new ArrayList<>();
    while (messages.stream().noneMatch(each -> each.content().toString().contains("\"idle\""))) {
      poll(iopub).filter(message -> message.parent().equals(request)).forEach(messages::add);
    }
    return messages;
  }

  /** An interrupt that comes before the cell has begun has nothing to stop. */
  void interruptUntilAnswered(String request) {
    while (!isAnswered(request)) {
      send(control, "interrupt_request", Map.of(), signer);
    }
  }

  void shutDown() throws InterruptedException, ExecutionException {
    send(control, "shutdown_request", Map.of(), signer);
    serving.get();
    context.close();
  }
}

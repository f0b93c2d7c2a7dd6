package ken.internal.kernel;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import io.github.spencerpark.jupyter.kernel.KernelConnectionProperties;
import io.github.spencerpark.jupyter.messages.HMACGenerator;
import io.github.spencerpark.jupyter.messages.Header;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import ken.internal.base.budget.Workers;
import ken.internal.kernel.transport.Port;

/**
 * Signed messages on the kernel's five sockets. The base kernel's own loops are not used: they add
 * 50 ms to every cell, and die at the first message that is wrongly signed or malformed.
 */
final class Connection {
  /** A channel that requests come in on. Only the thread that reads it may reply on it. */
  enum Channel {
    SHELL,
    CONTROL
  }

  static final String PROTOCOL = Header.PROTOCOL_VERISON;

  private static final byte[] DELIMITER = "<IDS|MSG>".getBytes(StandardCharsets.US_ASCII);
  private static final int SIGNED_FRAMES = 4;
  private static final int SIGNATURES_REMEMBERED = 4096;
  private static final Gson GSON =
      new GsonBuilder().disableHtmlEscaping().serializeNulls().create();
  private static final DateTimeFormatter DATE =
      DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HH:mm:ss.SSSSSS'Z'", Locale.ROOT)
          .withZone(ZoneOffset.UTC);

  private final Port iopub;
  private final Port control;
  private final Port shell;
  private final HMACGenerator signer;
  private final String session = UUID.randomUUID().toString();
  private final AtomicLong sent = new AtomicLong();
  private final Set<String> signaturesSeen = new LinkedHashSet<>();

  /** Starts to listen, and to echo heartbeats. */
  Connection(KernelConnectionProperties file) throws GeneralSecurityException, IOException {
    signer = file.createHMACGenerator();
    Port heartbeat = bind(Port.Type.ROUTER, file, file.getHbPort());
    iopub = bind(Port.Type.PUB, file, file.getIopubPort());
    // Clients connect to it, though Ken never asks for input.
    bind(Port.Type.ROUTER, file, file.getStdinPort());
    control = bind(Port.Type.ROUTER, file, file.getControlPort());
    shell = bind(Port.Type.ROUTER, file, file.getShellPort());
    Workers.start("ken-heartbeat", () -> echo(heartbeat));
  }

  private static Port bind(Port.Type type, KernelConnectionProperties file, int port)
      throws IOException {
    return Port.bind(
        type, Objects.requireNonNullElse(file.getTransport(), "tcp"), file.getIp(), port);
  }

  private static void echo(Port heartbeat) {
    while (true) {
      try {
        heartbeat.send(heartbeat.receive(-1));
      } catch (OutOfMemoryError e) {
        // A query has filled the heap for a moment, and will fail by itself.
      }
    }
  }

  private Port port(Channel channel) {
    return channel == Channel.SHELL ? shell : control;
  }

  /** The next sound request, or nothing if none comes in time. A time of -1 waits for ever. */
  Optional<Request> receive(Channel channel, int millis) {
    Port port = port(channel);
    for (List<byte[]> frames = port.receive(millis);
        !frames.isEmpty();
        frames = port.receive(millis)) {
      Optional<Request> request = parse(frames);
      if (request.isPresent()) {
        return request;
      }
    }
    return Optional.empty();
  }

  private Optional<Request> parse(List<byte[]> frames) {
    int delimiter = 0;
    while (delimiter < frames.size() && !Arrays.equals(frames.get(delimiter), DELIMITER)) {
      delimiter++;
    }
    int header = delimiter + 2;
    if (header + SIGNED_FRAMES > frames.size()
        || !isAuthentic(
            frames.get(delimiter + 1), frames.subList(header, header + SIGNED_FRAMES))) {
      return Optional.empty();
    }
    try {
      List<JsonObject> parts =
          frames.subList(header, header + SIGNED_FRAMES).stream()
              .map(
                  frame ->
                      JsonParser.parseString(new String(frame, StandardCharsets.UTF_8))
                          .getAsJsonObject())
              .toList();
      boolean hasType =
          parts.get(0).get("msg_type") instanceof JsonPrimitive type && type.isString();
      return hasType
          ? Optional.of(new Request(frames.subList(0, delimiter), parts.get(0), parts.get(3)))
          : Optional.empty();
    } catch (JsonParseException | IllegalStateException notAnObject) {
      return Optional.empty();
    }
  }

  /** Whether the signature is right and, so that a captured message cannot be replayed, new. */
  private synchronized boolean isAuthentic(byte[] signature, List<byte[]> signed) {
    String right = signer.calculateSignature(signed.toArray(byte[][]::new));
    if (right.isEmpty()) {
      return true;
    }
    if (!MessageDigest.isEqual(signature, right.getBytes(StandardCharsets.US_ASCII))
        || !signaturesSeen.add(right)) {
      return false;
    }
    if (signaturesSeen.size() > SIGNATURES_REMEMBERED) {
      signaturesSeen.remove(signaturesSeen.iterator().next());
    }
    return true;
  }

  void reply(Channel channel, Request request, Map<String, ?> content) {
    port(channel)
        .send(
            message(
                request.identities(),
                request.type().replace("_request", "_reply"),
                request.header(),
                content));
  }

  void publish(JsonObject parent, String type, Map<String, ?> content) {
    List<byte[]> frames =
        message(
            List.of(("kernel." + type).getBytes(StandardCharsets.UTF_8)), type, parent, content);
    synchronized (iopub) {
      iopub.send(frames);
    }
  }

  private List<byte[]> message(
      List<byte[]> identities, String type, JsonObject parent, Map<String, ?> content) {
    Map<String, String> header =
        Map.of(
            "msg_id",
            session + "_" + sent.incrementAndGet(),
            "session",
            session,
            "username",
            Header.KERNEL_USERNAME,
            "date",
            DATE.format(Instant.now()),
            "msg_type",
            type,
            "version",
            PROTOCOL);
    byte[][] signed =
        Stream.of(header, parent, Map.of(), content)
            .map(part -> GSON.toJson(part).getBytes(StandardCharsets.UTF_8))
            .toArray(byte[][]::new);
    List<byte[]> frames = new ArrayList<>(identities);
    frames.add(DELIMITER);
    frames.add(signer.calculateSignature(signed).getBytes(StandardCharsets.US_ASCII));
    frames.addAll(Arrays.asList(signed));
    return frames;
  }
}

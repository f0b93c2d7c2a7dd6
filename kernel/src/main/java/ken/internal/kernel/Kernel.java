package ken.internal.kernel;

import com.google.gson.JsonObject;
import io.github.spencerpark.jupyter.kernel.KernelConnectionProperties;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import ken.internal.base.budget.Workers;
import ken.internal.query.common.Settings;
import ken.internal.workbench.Workbench;

/** Serves one connection: cells on the shell channel, and interrupts and shutdown beside them. */
public final class Kernel {
  /** The rest of a Run All may still be on its way when one of its cells fails. */
  private static final int QUEUE_GRACE_MILLIS = 50;

  /** Waiting clients retry every 100 ms, and lose what is published before they have subscribed. */
  private static final long SUBSCRIBER_GRACE_MILLIS = 300;

  private static final long FAREWELL_MILLIS = 150;
  private static final long PARENT_POLL_MILLIS = 250;

  private final Launcher launcher =
      new Launcher(ProcessHandle.current(), System.getenv("JPY_PARENT_PID"));
  private final Connection connection;
  private final Workbench workbench = new Workbench(Settings.DEFAULT);
  private final Handlers handlers;
  private final Deque<Request> queuedBehindFailure = new ArrayDeque<>();
  private final CountDownLatch ended = new CountDownLatch(1);

  private Kernel(Connection connection) {
    this.connection = connection;
    this.handlers = new Handlers(connection, workbench);
  }

  /** Starts to listen. The exception's message is fit for users. */
  public static Kernel connect(Path connectionFile) throws IOException {
    try {
      KernelConnectionProperties properties =
          KernelConnectionProperties.parse(Files.readString(connectionFile));
      if (properties == null || properties.getIp() == null || properties.getShellPort() == 0) {
        throw new IOException("it is not a Jupyter connection file");
      }
      return new Kernel(new Connection(properties));
    } catch (NoSuchFileException e) {
      throw new IOException("there is no file " + connectionFile, e);
    } catch (GeneralSecurityException | IOException | RuntimeException e) {
      throw new IOException("cannot listen as " + connectionFile + " says: " + e.getMessage(), e);
    }
  }

  /**
   * Returns when it has been told to shut down, or its parent has died. The JVM should then exit.
   */
  public void serve() throws InterruptedException {
    connection.publish(new JsonObject(), "status", Map.of("execution_state", "starting"));
    Workers.start("ken-control", () -> listen(Connection.Channel.CONTROL));
    Thread.sleep(SUBSCRIBER_GRACE_MILLIS);
    Workers.start("ken-shell", () -> listen(Connection.Channel.SHELL));
    boolean over = false;
    while (!over) {
      try {
        over = ended.await(PARENT_POLL_MILLIS, TimeUnit.MILLISECONDS) || launcher.hasEnded();
      } catch (OutOfMemoryError e) {
        // A query has filled the heap for a moment, and will fail by itself.
      }
    }
    interrupt();
    // Lets the last replies leave.
    Thread.sleep(FAREWELL_MILLIS);
  }

  public void interrupt() {
    workbench.interrupt();
  }

  private void listen(Connection.Channel channel) {
    while (ended.getCount() > 0) {
      try {
        Request queued = channel == Connection.Channel.SHELL ? queuedBehindFailure.poll() : null;
        Optional<Request> next =
            queued != null ? Optional.of(queued) : connection.receive(channel, -1);
        next.ifPresent(request -> handle(channel, request, queued != null));
      } catch (RuntimeException | VirtualMachineError e) {
        // Whatever one message does, the next is still read.
        System.err.println("ken: a message was dropped after " + e.getClass().getSimpleName());
      }
    }
  }

  private void handle(Connection.Channel channel, Request request, boolean aborting) {
    connection.publish(request.header(), "status", Map.of("execution_state", "busy"));
    try {
      Map<String, Object> reply;
      try {
        reply =
            channel == Connection.Channel.SHELL ? onShell(request, aborting) : onEither(request);
      } catch (RuntimeException | VirtualMachineError e) {
        reply =
            handlers.error(
                Handlers.failure(
                    e instanceof Request.Malformed
                        ? "MalformedRequest"
                        : e.getClass().getSimpleName(),
                    e));
      }
      if (!reply.isEmpty()) {
        connection.reply(channel, request, reply);
      }
    } finally {
      connection.publish(request.header(), "status", Map.of("execution_state", "idle"));
    }
    if (request.type().equals("shutdown_request")) {
      ended.countDown();
    }
  }

  private Map<String, Object> onShell(Request request, boolean aborting) {
    return switch (request.type()) {
      case "execute_request" -> aborting ? Handlers.aborted() : execute(request);
      case "complete_request" -> handlers.complete(request);
      case "inspect_request" -> handlers.inspect(request);
      case "is_complete_request" -> handlers.isComplete(request);
      case "history_request" -> handlers.history(request);
      case "comm_info_request" -> Handlers.ok(Map.of("comms", Map.of()));
      case "comm_open" -> {
        connection.publish(
            request.header(),
            "comm_close",
            Map.of("comm_id", request.text("comm_id"), "data", Map.of()));
        yield Map.of();
      }
      default -> onEither(request);
    };
  }

  /** The reply's content; empty for a message that gets none. */
  private Map<String, Object> onEither(Request request) {
    return switch (request.type()) {
      case "kernel_info_request" -> Handlers.kernelInfo();
      case "interrupt_request" -> {
        interrupt();
        yield Handlers.ok(Map.of());
      }
      case "shutdown_request" -> Handlers.ok(Map.of("restart", request.flag("restart", false)));
      default -> Map.of();
    };
  }

  private Map<String, Object> execute(Request request) {
    boolean stopOnError = request.flag("stop_on_error", true) && !request.flag("silent", false);
    Map<String, Object> reply = handlers.execute(request);
    // The queue is taken before the reply goes, so that nothing sent in answer to it is aborted.
    boolean draining = stopOnError && "error".equals(reply.get("status"));
    while (draining) {
      draining =
          connection
              .receive(Connection.Channel.SHELL, QUEUE_GRACE_MILLIS)
              .map(queuedBehindFailure::add)
              .isPresent();
    }
    return reply;
  }
}

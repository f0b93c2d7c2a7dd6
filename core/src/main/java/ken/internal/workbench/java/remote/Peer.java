package ken.internal.workbench.java.remote;

import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.nio.channels.SocketChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.atomic.AtomicLong;
import ken.internal.base.budget.Workers;
import ken.internal.workbench.java.remote.FrameSocket.Frame;
import ken.internal.workbench.java.remote.FrameSocket.Kind;
import org.jspecify.annotations.Nullable;

/**
 * One end of a connection. Each end offers one object, and calls the other's as if it were its own:
 * from any thread, with results, exceptions and interrupts passed on.
 */
public final class Peer implements AutoCloseable {
  /** Takes the text that the other end prints, before any call that it makes afterwards. */
  public interface Printing {
    void print(String text, boolean isError);
  }

  /** Thrown by a call that the other end can no longer answer. */
  public static final class Gone extends RuntimeException {
    private static final long serialVersionUID = 1;

    Gone() {
      super("the other process has ended", null, false, false);
    }
  }

  private static final byte[] NOTHING = {};

  private final Path otherFolder;
  private final FrameSocket socket;
  private final RemoteObjects objects;
  private final ExecutorService threads = Workers.pool("ken-call");
  private final Map<Long, CompletableFuture<Frame>> awaited = new ConcurrentHashMap<>();
  private final Map<Long, Serving> served = new ConcurrentHashMap<>();
  private final AtomicLong lastCall = new AtomicLong();
  private volatile boolean closed;

  /** A relative path from the other end is taken to be in {@code otherFolder}. */
  public Peer(SocketChannel channel, Path otherFolder) throws IOException {
    this.otherFolder = otherFolder;
    FrameSocket frames = new FrameSocket(channel);
    this.socket = frames;
    this.objects = new RemoteObjects(this::call, id -> frames.send(Kind.RELEASE, id, NOTHING));
  }

  /** A proxy for the object that the other end serves. */
  public <T> T other(Class<T> type) {
    return objects.offered(type);
  }

  /** Lets go of the other end's objects for which this process has no more use. */
  public static void releaseGarbage() throws InterruptedException {
    RemoteObjects.collect();
  }

  /** How many calls this end has made. */
  public long calls() {
    return lastCall.get();
  }

  /** Returns once the text has left this process. */
  public void print(String text, boolean isError) {
    socket.send(isError ? Kind.ERR : Kind.OUT, 0, text.getBytes(StandardCharsets.UTF_8));
  }

  /** Runs an action while no thread is half-way through sending. */
  public void betweenMessages(Runnable action) {
    synchronized (socket) {
      action.run();
    }
  }

  /**
   * Answers the other end until either closes. No call returns unless this is running. {@code
   * beforeCall} runs ahead of each call that is answered.
   */
  public void serve(Object root, Printing printing, Runnable beforeCall) {
    objects.offer(root);
    try {
      while (true) {
        dispatch(socket.receive(), printing, beforeCall);
      }
    } catch (IOException | RuntimeException | OutOfMemoryError e) {
      // The other end has gone, or sent what cannot be read. Callers learn of it below.
    } finally {
      close();
    }
  }

  private void dispatch(Frame frame, Printing printing, Runnable beforeCall) {
    switch (frame.kind()) {
      case CALL -> {
        Serving serving = new Serving(frame, beforeCall);
        served.put(frame.id(), serving);
        threads.execute(serving);
      }
      case RETURN, THROW -> {
        CompletableFuture<Frame> reply = awaited.get(frame.id());
        if (reply != null) {
          reply.complete(frame);
        }
      }
      case INTERRUPT -> {
        Serving serving = served.get(frame.id());
        if (serving != null) {
          serving.interrupt();
        }
      }
      case RELEASE -> objects.release(frame.id());
      case OUT, ERR ->
          printing.print(
              StandardCharsets.UTF_8.decode(frame.body()).toString(), frame.kind() == Kind.ERR);
    }
  }

  private @Nullable Object call(RemoteObjects.Invocation invocation) throws Throwable {
    long id = lastCall.incrementAndGet();
    CompletableFuture<Frame> reply = new CompletableFuture<>();
    awaited.put(id, reply);
    try {
      if (closed) {
        throw new Gone();
      }
      socket.send(Kind.CALL, id, Marshaller.write(invocation, objects::outgoing));
      Frame frame = await(id, reply);
      Object value = content(frame);
      if (frame.kind() == Kind.THROW) {
        throw (Throwable) Objects.requireNonNull(value);
      }
      return value;
    } finally {
      awaited.remove(id);
    }
  }

  private Frame await(long id, CompletableFuture<Frame> reply) {
    boolean interrupted = false;
    try {
      while (true) {
        try {
          return reply.get();
        } catch (InterruptedException e) {
          interrupted = true;
          socket.send(Kind.INTERRUPT, id, NOTHING);
        } catch (ExecutionException e) {
          throw new Gone();
        }
      }
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  @SuppressWarnings("ByteBufferBackingArray") // A frame's body is the whole of its array.
  private @Nullable Object content(Frame frame) {
    return Marshaller.read(
        frame.body().array(),
        part -> part instanceof Path path ? otherFolder.resolve(path) : objects.incoming(part));
  }

  /** Ends the calls under way in both directions, and lets go of all that was lent. */
  @Override
  public void close() {
    closed = true;
    socket.close();
    threads.shutdownNow();
    awaited.values().forEach(reply -> reply.completeExceptionally(new Gone()));
    objects.releaseAll();
  }

  /** A call from the other end, on a thread of its own. */
  private final class Serving implements Runnable {
    private final Frame call;
    private final Runnable before;
    private @Nullable Thread thread;
    private boolean interrupted;

    Serving(Frame call, Runnable before) {
      this.before = before;
      this.call = call;
    }

    synchronized void interrupt() {
      interrupted = true;
      if (thread != null) {
        thread.interrupt();
      }
    }

    private synchronized void runOn(@Nullable Thread current) {
      thread = current;
      if (interrupted) {
        interrupt();
      }
    }

    @Override
    public void run() {
      runOn(Thread.currentThread());
      try {
        answer();
      } catch (ReflectiveOperationException | RuntimeException | VirtualMachineError e) {
        reply(Kind.THROW, e);
      } finally {
        runOn(null);
        served.remove(call.id());
      }
    }

    private void answer() throws ReflectiveOperationException {
      before.run();
      RemoteObjects.Invocation asked =
          (RemoteObjects.Invocation) Objects.requireNonNull(content(call));
      Method method =
          asked.owner().getMethod(asked.name(), asked.parameters().toArray(Class<?>[]::new));
      try {
        reply(Kind.RETURN, method.invoke(asked.target(), asked.arguments().toArray()));
      } catch (InvocationTargetException e) {
        reply(Kind.THROW, e.getCause());
      }
    }

    private void reply(Kind kind, @Nullable Object value) {
      socket.send(kind, call.id(), Marshaller.write(value, objects::outgoing));
    }
  }
}

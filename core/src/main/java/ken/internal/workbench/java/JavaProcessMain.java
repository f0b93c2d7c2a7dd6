package ken.internal.workbench.java;

import java.io.IOException;
import java.io.PrintStream;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.SocketChannel;
import java.nio.file.Path;
import ken.internal.base.budget.Workers;
import ken.internal.workbench.java.remote.Peer;

/** Starts the process in which Java cells run. It ends when its connection to Ken does. */
public final class JavaProcessMain {
  private static final long SHUTDOWN_HOOK_MILLIS = 500;
  private static final long LEAST_COLLECTION_PAUSE_MILLIS = 500;
  private static final int PAUSE_PER_COLLECTION = 20;

  private JavaProcessMain() {}

  /** The argument is the path of the socket at which Ken waits. */
  public static void main(String[] args) throws IOException, InterruptedException {
    ignoreControlC();
    Peer ken = new Peer(SocketChannel.open(UnixDomainSocketAddress.of(args[0])), Path.of(""));
    System.setOut(printingTo(ken, false));
    System.setErr(printingTo(ken, true));
    JavaBridge.connect(ken.other(JavaHost.class));
    Workers.start("ken-collector", () -> collectProxies(ken));
    try {
      ken.serve(new Snippets(ken::betweenMessages), (text, isError) -> {}, () -> {});
      ProcessHandle.current().descendants().forEach(ProcessHandle::destroyForcibly);
      Workers.start("ken-exit", () -> System.exit(0));
      Thread.sleep(SHUTDOWN_HOOK_MILLIS);
    } finally {
      Runtime.getRuntime().halt(0);
    }
  }

  private static PrintStream printingTo(Peer ken, boolean isError) {
    return new CellPrintStream(new ScreenStream(text -> ken.print(text, isError)));
  }

  /** A terminal signals both processes, and it is for Ken to decide what an interrupt ends. */
  private static void ignoreControlC() {
    try {
      Class<?> signal = Class.forName("sun.misc.Signal");
      Class<?> handler = Class.forName("sun.misc.SignalHandler");
      signal
          .getMethod("handle", signal, handler)
          .invoke(
              null,
              signal.getConstructor(String.class).newInstance("INT"),
              handler.getField("SIG_IGN").get(null));
    } catch (ReflectiveOperationException e) {
      // Then Ctrl-C ends this process, and Ken says so.
    }
  }

  /**
   * A small proxy here can hold a large answer in Ken's heap, long before this heap needs a
   * collection. So there is one now and then while calls are being made.
   */
  private static void collectProxies(Peer ken) {
    long callsSeen = 0;
    long pause = 0;
    try {
      while (true) {
        Thread.sleep(Math.max(LEAST_COLLECTION_PAUSE_MILLIS, pause));
        if (ken.calls() > callsSeen) {
          callsSeen = ken.calls();
          long started = System.nanoTime();
          System.gc();
          pause = PAUSE_PER_COLLECTION * (System.nanoTime() - started) / 1_000_000;
        }
      }
    } catch (InterruptedException e) {
      // Ordinary collections still release them.
    }
  }
}

package ken.internal.workbench.java;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.lang.management.ManagementFactory;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.ServerSocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import ken.internal.base.budget.HeapGuard;
import ken.internal.base.budget.Workers;
import ken.internal.workbench.java.remote.Peer;

/** The child JVM that runs Java cells, as Ken sees it. Nothing here waits long for the child. */
final class JavaProcess {
  /** Options that claim a port or a file, or that would write into the cell's output. */
  private static final Pattern NOT_INHERITED =
      Pattern.compile(
          "-(agentlib|agentpath|javaagent|Xrun|Xlog:(?!disable)|verbose|Dcom\\.sun\\.management"
              + "|XX:(ArchiveClassesAtExit|StartFlightRecording|\\+AlwaysPreTouch)|Xms).*");

  private static final Pattern OUT_OF_MEMORY =
      Pattern.compile("Terminating due to java\\.lang\\.OutOfMemoryError.*\\R?");
  private static final long ENDING_MILLIS = 700;

  private final Path folder;
  private final Process process;
  private final Thread rawOutput;
  private final CompletableFuture<Peer> connection = new CompletableFuture<>();
  private volatile boolean outOfMemory;

  JavaProcess(JavaHost host, Path folder, Peer.Printing printing) throws IOException {
    this.folder = folder;
    // Only its owner can enter the folder, so nobody else can connect.
    Path socket = Files.createTempDirectory("ken").toAbsolutePath().resolve("java");
    ServerSocketChannel server = ServerSocketChannel.open(StandardProtocolFamily.UNIX);
    try {
      server.bind(UnixDomainSocketAddress.of(socket));
      process = builder(socket).directory(folder.toAbsolutePath().toFile()).start();
      process.getOutputStream().close();
    } catch (IOException e) {
      stopListening(server, socket);
      throw e;
    }
    rawOutput = Workers.start("ken-java-output", () -> passOnRawOutput(printing));
    Thread serving = Workers.start("ken-java", () -> serve(server, socket, host, printing));
    Workers.start(
        "ken-java-end",
        () -> {
          process.onExit().join();
          if (!connection.isDone()) {
            serving.interrupt();
          }
        });
  }

  private static ProcessBuilder builder(Path socket) {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
        .filter(option -> !NOT_INHERITED.matcher(option).matches())
        .forEach(command::add);
    command.addAll(
        List.of(
            "-XX:+ExitOnOutOfMemoryError",
            "-cp",
            Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
                .map(entry -> new File(entry).getAbsolutePath())
                .collect(Collectors.joining(File.pathSeparator)),
            JavaProcessMain.class.getName(),
            socket.toString()));
    ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
    // Their options are among those above, and Java would announce each variable.
    List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS")
        .forEach(builder.environment()::remove);
    return builder;
  }

  private void serve(
      ServerSocketChannel server, Path socket, JavaHost host, Peer.Printing printing) {
    Peer peer;
    try {
      try {
        peer = new Peer(server.accept(), folder);
      } finally {
        stopListening(server, socket);
      }
    } catch (IOException e) {
      connection.completeExceptionally(e);
      return;
    }
    connection.complete(peer);
    peer.serve(host, printing, () -> keepRoom(peer.other(JavaShell.class)));
  }

  /** The answers that Java variables hold are in Ken's heap, which they must not fill. */
  private void keepRoom(JavaShell shell) {
    try {
      if (HeapGuard.isFull()) {
        shell.releaseGarbage();
        if (HeapGuard.isFull()) {
          outOfMemory = true;
          kill();
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private static void stopListening(ServerSocketChannel server, Path socket) throws IOException {
    server.close();
    Files.deleteIfExists(socket);
    Files.deleteIfExists(socket.getParent());
  }

  /**
   * What bypasses System.out: the JVM's own words, native code and processes that a cell starts.
   */
  private void passOnRawOutput(Peer.Printing printing) {
    try (InputStream output = process.getInputStream()) {
      output.transferTo(
          new ScreenStream(
              text -> {
                if (OUT_OF_MEMORY.matcher(text).find()) {
                  outOfMemory = true;
                }
                printing.print(OUT_OF_MEMORY.matcher(text).replaceAll(""), false);
              }));
    } catch (IOException e) {
      // The process was ended.
    }
  }

  /** Asks on a thread of its own, since the child may never answer, or even read. */
  <T> CompletableFuture<T> ask(Function<JavaShell, T> question) {
    return CompletableFuture.supplyAsync(
        () -> question.apply(connection.join().other(JavaShell.class)),
        work -> Workers.start("ken-java-request", work));
  }

  boolean isAlive() {
    return process.isAlive();
  }

  /** Gives it a moment to end by itself, and then sees to it. Returns whether it did. */
  boolean close() {
    disconnect();
    boolean byItself = false;
    try {
      byItself = process.waitFor(ENDING_MILLIS, TimeUnit.MILLISECONDS);
      rawOutput.join(ENDING_MILLIS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    kill();
    return byItself;
  }

  /** Ends it at once, with the processes that it started. */
  void kill() {
    List<ProcessHandle> descendants = process.descendants().toList();
    process.toHandle().destroyForcibly();
    descendants.forEach(ProcessHandle::destroyForcibly);
    disconnect();
  }

  private void disconnect() {
    if (connection.isDone() && !connection.isCompletedExceptionally()) {
      connection.join().close();
    }
  }

  /** These two tell how it ended, once {@link #close} has said that it did so by itself. */
  boolean ranOutOfMemory() {
    return outOfMemory;
  }

  int exitStatus() {
    return process.exitValue();
  }
}

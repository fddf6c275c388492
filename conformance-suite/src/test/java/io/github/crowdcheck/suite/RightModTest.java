package io.github.crowdcheck.suite;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.crowdcheck.mock.transcript.Transcript;
import io.github.crowdcheck.samplemod.SampleMod;
import io.github.crowdcheck.suite.mod.ModOutput;
import io.github.crowdcheck.suite.mod.ModProcess;
import io.github.crowdcheck.suite.settings.Option;
import io.github.crowdcheck.suite.text.Folders;
import io.github.crowdcheck.suite.text.UsageException;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.SocketException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Nothing that a killed run leaves behind can earn the verdict of the next. */
class RightModTest {
  @TempDir Path folder;

  /** Launches a command as a run does, and waits to be killed. */
  public static final class Kit {
    public static void main(String[] args) throws IOException {
      Transcript transcript = new Transcript();
      ModProcess.launch(
          List.of(args), Path.of("."), Map.of(), transcript, new ModOutput(transcript));
      System.out.println("launched");
      System.in.read();
    }
  }

  /** Holds a connection to the port for as long as it lives. */
  public static final class Game {
    public static void main(String[] args) throws IOException {
      try (Socket socket =
          new Socket(InetAddress.getLoopbackAddress(), Integer.parseInt(args[0]))) {
        socket.getInputStream().read();
      }
    }
  }

  /** Uses a temporary folder, as the next run would. */
  public static final class NextRun {
    public static void main(String[] args) {
      Folders.discard(Folders.temporary("next"));
    }
  }

  private Process java(Class<?> main, List<String> args) throws IOException {
    ProcessBuilder builder =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Djava.io.tmpdir=" + folder,
                main.getName())
            .redirectError(ProcessBuilder.Redirect.INHERIT);
    builder.command().addAll(args);
    builder.environment().put("CLASSPATH", System.getProperty("java.class.path"));
    return builder.start();
  }

  private List<String> leftAfterNextRun() throws Exception {
    assertThat(java(NextRun.class, List.of()).waitFor()).isZero();
    try (Stream<Path> files = Files.list(folder)) {
      return files.map(file -> file.getFileName().toString()).sorted().toList();
    }
  }

  @Test
  void aLaunchedModEndsWithAKilledRunWhoseFilesAreThenSwept() throws Exception {
    Files.createDirectory(folder.resolve("crowdcheck-mine"));
    try (ServerSocket server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      String port = String.valueOf(server.getLocalPort());
      Process kit = java(Kit.class, Trial.of(folder, Game.class, port).command());
      try (Socket game = server.accept()) {
        assertThat(kit.inputReader(UTF_8).readLine()).isEqualTo("launched");
        List<String> whileAlive = leftAfterNextRun();
        assertThat(whileAlive).hasSize(3);

        kit.destroyForcibly().waitFor();
        game.setSoTimeout(60_000);
        try {
          assertThat(game.getInputStream().read()).isEqualTo(-1);
        } catch (SocketException reset) {
          // Windows resets the connections of a process that it ends.
        }

        // A run in another container has a process id that is unknown here, but holds its lock.
        try (FileChannel lock =
            FileChannel.open(folder.resolve(whileAlive.get(2)), StandardOpenOption.WRITE)) {
          lock.lock();
          assertThat(leftAfterNextRun()).isEqualTo(whileAlive);
        }
        assertThat(leftAfterNextRun()).containsExactly("crowdcheck-mine");
      } finally {
        kit.destroyForcibly();
      }
    }
  }

  @Test
  void aConnectionBeforeTheLaunchEndsTheRun() throws Exception {
    int port;
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      port = free.getLocalPort();
    }
    CompletableFuture<?> run =
        CompletableFuture.supplyAsync(
            Trial.of(folder, SampleMod.class)
                    .with(Option.PORT, String.valueOf(port))
                    .with(Option.SCENARIO, "tcp-answer-instant")
                ::run);
    while (!run.isDone()) {
      try {
        new Socket(InetAddress.getLoopbackAddress(), port).close();
      } catch (IOException notListening) {
        // A mod tries again.
      }
      Thread.sleep(100);
    }

    assertThatThrownBy(run::join)
        .cause()
        .isInstanceOf(UsageException.class)
        .hasMessageContaining("connected to port " + port + " before the mod was launched");
  }
}

package io.github.crowdcheck.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.crowdcheck.mock.effect.Effect;
import io.github.crowdcheck.mock.simpletcp.AppSettings;
import io.github.crowdcheck.mock.simpletcp.Mode;
import io.github.crowdcheck.mock.simpletcp.SimpleTcpApp;
import io.github.crowdcheck.mock.simpletcp.message.EffectStatus;
import io.github.crowdcheck.mock.transcript.MaskingFilter;
import io.github.crowdcheck.mock.transcript.Transcript;
import io.github.crowdcheck.mock.transcript.TranscriptWriter;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.function.IntConsumer;

/** One way to play the app to the mod. */
interface Contender extends AutoCloseable {
  Duration PATIENCE = Duration.ofSeconds(10);

  /** Buys an effect, and returns once the mod has said that it succeeded. */
  void roundTrip() throws IOException, InterruptedException;

  @Override
  void close() throws IOException;

  /** Writes a request and reads an answer, with no parsing and no record. */
  final class BareSocket implements Contender {
    private final Socket socket;
    private final InputStream in;
    private long id;

    BareSocket(IntConsumer dial) throws IOException {
      try (ServerSocket server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
        server.setSoTimeout((int) PATIENCE.toMillis());
        dial.accept(server.getLocalPort());
        socket = server.accept();
      }
      socket.setTcpNoDelay(true);
      in = new BufferedInputStream(socket.getInputStream());
    }

    @Override
    public void roundTrip() throws IOException {
      socket
          .getOutputStream()
          .write(
              ("{\"code\":\"heal\",\"viewer\":\"TestViewer\",\"id\":" + ++id + ",\"type\":1}\0")
                  .getBytes(UTF_8));
      require(EchoMod.next(in) != null);
    }

    @Override
    public void close() throws IOException {
      socket.close();
    }
  }

  /** The mock, writing its masked transcript to a file as a run does. */
  final class Mock implements Contender {
    private final Path file = Files.createTempFile("crowdcheck-benchmark-", ".jsonl");
    private final TranscriptWriter writer = new TranscriptWriter(file);
    private final Effect heal = Effect.of("heal");
    private final SimpleTcpApp app;

    Mock(IntConsumer dial) throws IOException {
      Transcript transcript = new Transcript();
      transcript.subscribe(new MaskingFilter(transcript.secrets(), writer));
      app = SimpleTcpApp.start(AppSettings.of(Mode.TCP_SERVER, 0), transcript);
      dial.accept(app.port());
    }

    @Override
    public void roundTrip() throws InterruptedException {
      require(app.buy(heal).nextResponse().status() == EffectStatus.SUCCESS);
    }

    @Override
    public void close() throws IOException {
      app.close();
      writer.close();
      Files.delete(file);
    }
  }

  /** The mock app of the published Java library. */
  final class Published implements Contender {
    private final dev.qixils.crowdcontrol.socket.SimulatedServer server;

    Published(IntConsumer dial) throws IOException {
      InetAddress loopback = InetAddress.getLoopbackAddress();
      int port;
      try (ServerSocket free = new ServerSocket(0, 1, loopback)) {
        port = free.getLocalPort();
      }
      server = new dev.qixils.crowdcontrol.socket.SimulatedServer(loopback, port);
      server.start();
      dial.accept(port);
      // It has no event for a connection.
      long end = System.nanoTime() + PATIENCE.toNanos();
      while (!server.isAcceptingRequests() && System.nanoTime() < end) {
        Thread.onSpinWait();
      }
    }

    @Override
    public void roundTrip() {
      dev.qixils.crowdcontrol.socket.Response answer =
          server
              .sendRequest(
                  new dev.qixils.crowdcontrol.socket.Request.Builder()
                      .effect("heal")
                      .viewer("TestViewer"),
                  PATIENCE)
              .flatMap(answers -> answers)
              .blockFirst();
      require(
          answer != null
              && answer.getResultType()
                  == dev.qixils.crowdcontrol.socket.Response.ResultType.SUCCESS);
    }

    @Override
    public void close() {
      server.shutdown();
    }
  }

  private static void require(boolean succeeded) {
    if (!succeeded) {
      throw new IllegalStateException("The mod did not answer with Success");
    }
  }
}

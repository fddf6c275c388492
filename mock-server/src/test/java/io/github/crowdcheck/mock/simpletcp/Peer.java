package io.github.crowdcheck.mock.simpletcp;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.crowdcheck.mock.transcript.Entry;
import io.github.crowdcheck.mock.transcript.Event;
import io.github.crowdcheck.mock.transcript.Transcript;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.nio.charset.Charset;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Scanner;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.java_websocket.WebSocket;
import org.java_websocket.client.WebSocketClient;
import org.java_websocket.handshake.ClientHandshake;
import org.java_websocket.handshake.ServerHandshake;
import org.java_websocket.server.WebSocketServer;

/** A mod that a test speaks for, over a real socket, together with the app that it talks to. */
final class Peer implements AutoCloseable {
  static final Duration PATIENCE = Duration.ofSeconds(20);
  static final String END = "(end)";
  private static final InetAddress LOOPBACK = InetAddress.getLoopbackAddress();

  final List<Entry> entries = new CopyOnWriteArrayList<>();
  final SimpleTcpApp app;
  private final BlockingQueue<String> inbox = new LinkedBlockingQueue<>();
  private final CompletableFuture<Consumer<String>> sender = new CompletableFuture<>();
  private final List<AutoCloseable> resources = new ArrayList<>();

  Peer(Mode mode) throws Exception {
    this(mode, UnaryOperator.identity());
  }

  /** Starts the app first, so that one that dials has to try again. */
  Peer(Mode mode, UnaryOperator<AppSettings> settings) throws Exception {
    Transcript transcript = new Transcript();
    transcript.subscribe(entries::add);
    app =
        SimpleTcpApp.start(
            settings.apply(AppSettings.of(mode, mode.appListens() ? 0 : freePort())), transcript);
    switch (mode) {
      case TCP_SERVER -> speak(new Socket(LOOPBACK, app.port()));
      case TCP_CLIENT -> {
        try (ServerSocket server = new ServerSocket(app.port(), 0, LOOPBACK)) {
          speak(server.accept());
        }
      }
      case WEBSOCKET_SERVER -> dialWebSocket();
      case WEBSOCKET_CLIENT -> listenWebSocket();
    }
    assertThat(transcript.await(() -> !app.connections().isEmpty(), PATIENCE)).isTrue();
  }

  private static int freePort() throws IOException {
    try (ServerSocket server = new ServerSocket(0, 0, LOOPBACK)) {
      return server.getLocalPort();
    }
  }

  ModConnection connection() {
    return app.connections().get(0);
  }

  /** Sends JSON written with single quotes. */
  void say(String json) {
    sender.join().accept(json.replace('\'', '"'));
  }

  /** Returns the next message, with single quotes. */
  String hear() throws InterruptedException {
    return requireNonNull(inbox.poll(PATIENCE.toSeconds(), TimeUnit.SECONDS)).replace('"', '\'');
  }

  void await(BooleanSupplier condition) throws InterruptedException {
    assertThat(app.transcript().await(condition, PATIENCE)).isTrue();
  }

  <T extends Event> List<T> events(Class<T> kind) {
    return entries.stream().map(Entry::event).filter(kind::isInstance).map(kind::cast).toList();
  }

  private void speak(Socket socket) {
    resources.add(socket);
    Charset charset = app.settings().encoding();
    sender.complete(
        text -> {
          try {
            socket.getOutputStream().write((text + '\0').getBytes(charset));
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        });
    new Thread(
            () -> {
              try (Scanner messages =
                  new Scanner(socket.getInputStream(), charset).useDelimiter("\0")) {
                messages.forEachRemaining(inbox::add);
                inbox.add(messages.ioException() == null ? END : "(reset)");
              } catch (IOException e) {
                inbox.add(e.toString());
              }
            })
        .start();
  }

  private void dialWebSocket() throws InterruptedException {
    WebSocketClient client =
        new WebSocketClient(URI.create("ws://" + app.authority())) {
          @Override
          public void onOpen(ServerHandshake handshake) {}

          @Override
          public void onMessage(String message) {
            inbox.add(message);
          }

          @Override
          public void onClose(int code, String reason, boolean remote) {
            inbox.add(END);
          }

          @Override
          public void onError(Exception error) {}
        };
    client.connectBlocking();
    resources.add(client::close);
    sender.complete(client::send);
  }

  private void listenWebSocket() {
    WebSocketServer server =
        new WebSocketServer(new InetSocketAddress(LOOPBACK, app.port()), 1) {
          @Override
          public void onOpen(WebSocket socket, ClientHandshake handshake) {
            sender.complete(
                text -> {
                  socket.send(text);
                  // The library can forget a queued message until it is asked again.
                  for (int i = 0; i < 1000 && socket.hasBufferedData(); i++) {
                    onWriteDemand(socket);
                    LockSupport.parkNanos(1_000_000);
                  }
                });
          }

          @Override
          public void onMessage(WebSocket socket, String message) {
            inbox.add(message);
          }

          @Override
          public void onClose(WebSocket socket, int code, String reason, boolean remote) {
            inbox.add(END);
          }

          @Override
          public void onError(WebSocket socket, Exception error) {}

          @Override
          public void onStart() {}
        };
    server.start();
    resources.add(server::stop);
  }

  @Override
  public void close() throws Exception {
    app.close();
    for (AutoCloseable resource : resources) {
      resource.close();
    }
  }
}

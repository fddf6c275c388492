package io.github.crowdcheck.faultymods;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.github.crowdcheck.samplemod.Channel;
import io.github.crowdcheck.samplemod.WebSocketChannel;
import java.io.IOException;
import java.io.InputStream;
import java.net.Socket;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.java_websocket.WebSocket;
import org.jspecify.annotations.Nullable;

/** One connection with a fault in it: the sample mod is on one side and the app on the other. */
public final class Wire implements Channel {
  private static final ScheduledExecutorService CLOCK =
      Executors.newSingleThreadScheduledExecutor();

  private final Channel app;
  private final @Nullable Socket socket;
  private final Fault fault;
  private final BlockingQueue<Optional<String>> inbox = new LinkedBlockingQueue<>();

  private volatile boolean ended;
  private volatile boolean abandoned;

  Wire(Channel app, @Nullable Socket socket, Fault fault) {
    this.app = app;
    this.socket = socket;
    this.fault = fault;
  }

  Wire start() {
    new Thread(this::pump, "fault").start();
    return this;
  }

  public boolean ended() {
    return ended;
  }

  public void toMod(Object request) {
    inbox.add(Optional.of(request.toString()));
  }

  public synchronized void toApp(Object message) {
    app.send(message.toString());
  }

  /** Writes to a TCP connection with no framing. */
  public synchronized void toApp(String text, Charset charset) {
    try {
      requireNonNull(socket).getOutputStream().write(text.getBytes(charset));
    } catch (IOException e) {
      close();
    }
  }

  WebSocket webSocket() {
    return ((WebSocketChannel) app).socket();
  }

  public void later(long millis, Runnable task) {
    Future<?> unused = CLOCK.schedule(task, millis, TimeUnit.MILLISECONDS);
  }

  @Override
  public @Nullable String receive() throws InterruptedException {
    return inbox.take().orElse(null);
  }

  @Override
  public void send(String message) {
    // Another fault may have written it, and what that did to the text has to last.
    Json.object(message)
        .filter(object -> object.toString().equals(message))
        .ifPresentOrElse(object -> fault.onResponse.accept(object, this), () -> toApp(message));
  }

  @Override
  public void close() {
    if (!abandoned) {
      app.close();
    }
  }

  /** Tells the mod that the connection has ended, and leaves the socket open. */
  void abandon() {
    abandoned = true;
    inbox.add(Optional.empty());
  }

  private void pump() {
    try {
      if (fault.splitter != null && app instanceof Wire) {
        // A nearer fault reads the socket, so each of its messages stands for a read.
        Fault.Splitter splitter = fault.splitter.get();
        for (String text = app.receive(); text != null; text = app.receive()) {
          splitter.split((text + "\0").getBytes(UTF_8)).forEach(this::toMod);
        }
      } else if (fault.splitter != null && socket != null) {
        split(socket.getInputStream(), fault.splitter.get());
      } else {
        for (String text = app.receive(); text != null; text = app.receive()) {
          fault.onText.accept(text, this);
        }
      }
    } catch (IOException | InterruptedException e) {
      System.out.println("The connection failed: " + e.getMessage());
    } finally {
      ended = true;
      inbox.add(Optional.empty());
    }
  }

  private void split(InputStream in, Fault.Splitter splitter) throws IOException {
    byte[] buffer = new byte[1 << 16];
    for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
      splitter.split(Arrays.copyOf(buffer, count)).forEach(this::toMod);
    }
  }
}

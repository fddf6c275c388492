package io.github.crowdcheck.samplemod.cloud;

import java.io.IOException;
import java.net.http.WebSocket;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Collects a WebSocket's messages. */
public class Inbox implements WebSocket.Listener {
  /** Messages as they are completed, and an empty element at the end. */
  private final BlockingQueue<Optional<String>> messages = new LinkedBlockingQueue<>();

  private final StringBuilder parts = new StringBuilder();

  /** A message may come in several parts, and is JSON only once the last has come. */
  @Override
  public @Nullable CompletionStage<?> onText(WebSocket socket, CharSequence part, boolean last) {
    parts.append(part);
    if (last) {
      messages.add(Optional.of(parts.toString()));
      parts.setLength(0);
    }
    socket.request(1);
    return null;
  }

  @Override
  public @Nullable CompletionStage<?> onClose(WebSocket socket, int code, String reason) {
    messages.add(Optional.empty());
    return null;
  }

  @Override
  public void onError(WebSocket socket, Throwable error) {
    messages.add(Optional.empty());
  }

  @Nullable String next(long millis) throws IOException, InterruptedException {
    Optional<String> message = messages.poll(millis, TimeUnit.MILLISECONDS);
    return message == null
        ? null
        : message.orElseThrow(() -> new IOException("the socket has closed"));
  }
}

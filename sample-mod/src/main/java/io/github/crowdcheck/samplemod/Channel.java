package io.github.crowdcheck.samplemod;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** One connection to the app, carrying whole messages. */
public interface Channel extends AutoCloseable {
  /** Waits for the next message, and returns null once the connection has ended. */
  @Nullable String receive() throws IOException, InterruptedException;

  /** Sends a message. A broken connection shows in {@link #receive}, not here. */
  void send(String message);

  @Override
  void close();
}

package io.github.crowdcheck.samplemod.cloud;

import java.io.IOException;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** All that the mod asks of the network. */
public interface Network {
  /** An HTTP request. An empty body is none. */
  record Call(String method, String path, Map<String, String> headers, String body) {}

  /** An HTTP answer. */
  record Reply(int status, String body) {}

  /** An open PubSub socket. */
  interface Events extends AutoCloseable {
    /** Returns the next whole message, or null if none comes within the time. */
    @Nullable String next(long millis) throws IOException, InterruptedException;

    void send(String message) throws IOException;

    @Override
    void close();
  }

  Reply call(Call call) throws IOException, InterruptedException;

  Events connect(Map<String, String> headers) throws IOException, InterruptedException;

  /** Waits before the next try. */
  default void rest(long millis) throws InterruptedException {
    Thread.sleep(millis);
  }
}

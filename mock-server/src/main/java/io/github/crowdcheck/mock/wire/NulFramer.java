package io.github.crowdcheck.mock.wire;

import io.github.crowdcheck.mock.transcript.ByteRun;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.List;

/** Cuts a byte stream into NUL-terminated messages, however it was chunked. */
public final class NulFramer {
  private final ByteArrayOutputStream pending = new ByteArrayOutputStream();

  /** Takes the next chunk, and returns the messages that it completes. */
  public List<ByteRun> feed(ByteRun chunk) {
    byte[] bytes = chunk.toArray();
    List<ByteRun> messages = new ArrayList<>();
    int start = 0;
    for (int at = 0; at < bytes.length; at++) {
      if (bytes[at] == 0) {
        pending.write(bytes, start, at - start);
        messages.add(pending());
        pending.reset();
        start = at + 1;
      }
    }
    pending.write(bytes, start, bytes.length - start);
    return messages;
  }

  /** Returns the bytes since the last NUL. */
  public ByteRun pending() {
    return ByteRun.of(pending.toByteArray());
  }

  public int pendingLength() {
    return pending.size();
  }
}

package io.github.crowdcheck.suite.rules.effect;

import io.github.crowdcheck.mock.transcript.Entry;
import io.github.crowdcheck.mock.transcript.Event;
import io.github.crowdcheck.mock.wire.FrameMasking;
import io.github.crowdcheck.suite.rules.Findings;
import io.github.crowdcheck.suite.rules.Rule;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A WebSocket client masks every frame, and a server none. */
public final class MaskCheck implements EffectCheck {
  static final Rule CLIENT =
      Rule.must(
          "websocket-client-masks",
          "The mod does not mask its WebSocket frames",
          "a WebSocket client masks every frame",
          "RFC 6455, 5.1 and 5.3: a server closes the connection on an unmasked frame",
          "use a WebSocket library. Or mask every frame, including pongs and closes: set the mask"
              + " bit, send 4 random bytes after the length, and XOR the payload with them");
  static final Rule SERVER =
      Rule.must(
          "websocket-server-no-mask",
          "The mod masks its WebSocket frames, although it is the server",
          "a WebSocket server masks no frame",
          "RFC 6455, 5.1: a client closes the connection on a masked frame",
          "use a WebSocket library. Or send every frame unmasked, including pongs and closes: leave"
              + " the mask bit clear, and send no masking key");
  public static final List<Rule> RULES = List.of(CLIENT, SERVER);

  private final Findings findings;
  private @Nullable Entry frame;

  public MaskCheck(Findings findings) {
    this.findings = findings;
  }

  @Override
  public void onEntry(Entry entry) {
    entry.note(FrameMasking.class).ifPresent(note -> report(note, entry));
    frame = entry.event() instanceof Event.Frame ? entry : null;
  }

  private void report(FrameMasking note, Entry entry) {
    findings.report(
        note.masked() ? SERVER : CLIENT,
        findings.at(frame == null ? entry : frame),
        note.masked() ? "an unmasked frame" : "a masked frame",
        (note.masked() ? "a masked " : "an unmasked ") + note.opcode() + " frame");
  }
}

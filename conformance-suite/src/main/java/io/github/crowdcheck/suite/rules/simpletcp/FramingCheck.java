package io.github.crowdcheck.suite.rules.simpletcp;

import static io.github.crowdcheck.suite.rules.Rule.Flag.GRAVE;
import static io.github.crowdcheck.suite.rules.Rule.Flag.HABIT;

import io.github.crowdcheck.mock.simpletcp.Mode;
import io.github.crowdcheck.mock.simpletcp.message.Irregularity;
import io.github.crowdcheck.mock.simpletcp.message.Reading;
import io.github.crowdcheck.mock.transcript.Direction;
import io.github.crowdcheck.mock.transcript.Entry;
import io.github.crowdcheck.mock.transcript.Event;
import io.github.crowdcheck.mock.wire.NulFramer;
import io.github.crowdcheck.suite.rules.Evidence;
import io.github.crowdcheck.suite.rules.Findings;
import io.github.crowdcheck.suite.rules.Remedy;
import io.github.crowdcheck.suite.rules.Rule;
import io.github.crowdcheck.suite.rules.Rule.Hides;
import io.github.crowdcheck.suite.rules.RunNote;
import io.github.crowdcheck.suite.rules.RunNote.Mark;
import io.github.crowdcheck.suite.rules.Sources;
import io.github.crowdcheck.suite.rules.effect.Order;
import io.github.crowdcheck.suite.rules.effect.Orders;
import io.github.crowdcheck.suite.text.Durations;
import java.nio.charset.Charset;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Where one message ends and the next begins. */
final class FramingCheck implements MessageCheck {
  static final Rule NUL =
      Rule.must(
              "nul-terminator",
              "The mod does not end its messages with a NUL",
              "every message on TCP ends with a NUL byte",
              Sources.CONNECTION_METHODS,
              "write one 0x00 byte after each JSON message. A newline does not end a message")
          .with(GRAVE, Remedy.SENDING, Hides.SILENCE);
  static final Rule NOT_EMPTY =
      Rule.must(
              "message-not-empty",
              "The mod sends empty messages",
              "no message is empty",
              Sources.PARSER + ", throws on empty text",
              "send only the message's bytes, and on TCP one NUL after them. To keep a connection"
                  + " alive, send {\"id\":0,\"type\":255}")
          .with(GRAVE, Remedy.SENDING);
  static final Rule ONE_PER_FRAME =
      Rule.must(
              "websocket-one-message",
              "The mod puts two JSON objects in one WebSocket message",
              "each WebSocket message holds one JSON object",
              Sources.PARSER + ", throws on two objects",
              "send each response as a separate WebSocket message")
          .with(GRAVE);
  static final Rule NO_NUL =
      Rule.should(
              "websocket-no-nul",
              "The mod ends WebSocket messages with a NUL",
              "a WebSocket message has no NUL terminator",
              Sources.CONNECTION_METHODS,
              "do not send the NUL on a WebSocket, because the frame ends the message")
          .with(HABIT);

  private final Mode mode;
  private final Charset charset;
  private final Findings findings;
  private final Orders orders;
  private final Map<Integer, Tail> tails = new HashMap<>();

  /** The bytes from the mod on one connection that no NUL has ended yet. */
  private static final class Tail {
    final NulFramer framer = new NulFramer();
    @Nullable Entry began;
    @Nullable Evidence evidence;
    boolean reported;
  }

  FramingCheck(Mode mode, Charset charset, Findings findings, Orders orders) {
    this.mode = mode;
    this.charset = charset;
    this.findings = findings;
    this.orders = orders;
  }

  @Override
  public void onEntry(Entry entry) {
    Event event = entry.event();
    if (event instanceof Event.Bytes bytes
        && bytes.direction() == Direction.FROM_MOD
        && !mode.webSocket()) {
      Tail tail = tails.computeIfAbsent(entry.connection(), connection -> new Tail());
      if (!tail.framer.feed(bytes.data()).isEmpty() || tail.began == null) {
        tail.began = tail.framer.pendingLength() == 0 ? null : entry;
        tail.evidence = findings.at(entry);
        tail.reported = false;
      }
    } else if (event instanceof Event.Connection change && change.change().ends()) {
      tails.remove(entry.connection());
    } else if (entry.is(Mark.SCENARIO_END)
        || entry.is(RunNote.NoLoginPrompt.class)
        || entry.is(RunNote.NoLoginVerdict.class)) {
      tails.values().stream()
          .filter(tail -> isOlder(tail, entry, orders.responseTimeout().dividedBy(2)))
          .forEach(tail -> reportUnterminated(tail, entry));
    }
  }

  @Override
  public void onOverdue(Order order, Entry now) {
    Tail tail = tails.get(order.sent().connection());
    // A message begun a moment ago may merely be late, with its NUL still on the way.
    if (tail != null
        && isOlder(tail, now, Orders.DEADLINE_SLACK.multipliedBy(3))
        && reportUnterminated(tail, now)) {
      order.affectedBy(NUL);
    }
  }

  @Override
  public void onResponse(Entry entry, Reading reading, Evidence evidence) {
    if (reading.has(Irregularity.Kind.EMPTY)) {
      findings.report(
          NOT_EMPTY,
          evidence,
          "a JSON object",
          mode.webSocket() ? "an empty message" : "a NUL with no message before it");
    }
    if (reading.has(Irregularity.Kind.TRAILING_NUL)) {
      findings.report(NO_NUL, evidence, "the JSON alone", "a NUL after the JSON");
    }
    if (reading.has(Irregularity.Kind.SEVERAL_VALUES)) {
      findings.report(
          mode.webSocket() ? ONE_PER_FRAME : NUL,
          evidence,
          mode.webSocket() ? "one JSON object" : "a NUL after each JSON object",
          "more JSON straight after the first object");
    }
  }

  private static boolean isOlder(Tail tail, Entry now, Duration age) {
    return tail.began != null && Durations.exceeds(now.time().minus(tail.began.time()), age);
  }

  /** Returns whether there are unterminated bytes that amount to a fault. */
  private boolean reportUnterminated(Tail tail, Entry now) {
    String text = tail.framer.pending().text(charset);
    Evidence began = tail.evidence;
    if (text.isBlank() || began == null) {
      return false;
    }
    if (!tail.reported) {
      tail.reported = true;
      String ending =
          text.endsWith("\n")
              ? "end with a newline instead"
              : text.endsWith("\\0")
                  ? "end with a backslash and a zero instead"
                  : "have no terminator";
      findings.report(
          NUL,
          began.through(now),
          "a NUL byte after the message",
          tail.framer.pendingLength()
              + " bytes that "
              + ending
              + ", so the app is still waiting for the rest");
    }
    return true;
  }
}

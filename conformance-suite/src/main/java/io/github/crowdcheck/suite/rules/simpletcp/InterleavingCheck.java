package io.github.crowdcheck.suite.rules.simpletcp;

import static io.github.crowdcheck.suite.rules.Rule.Flag.GRAVE;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.crowdcheck.mock.simpletcp.message.Irregularity;
import io.github.crowdcheck.mock.simpletcp.message.Reading;
import io.github.crowdcheck.mock.simpletcp.message.ResponseParser;
import io.github.crowdcheck.mock.transcript.ByteRun;
import io.github.crowdcheck.suite.rules.Evidence;
import io.github.crowdcheck.suite.rules.Findings;
import io.github.crowdcheck.suite.rules.Remedy;
import io.github.crowdcheck.suite.rules.Rule;
import io.github.crowdcheck.suite.rules.Scope;
import io.github.crowdcheck.suite.rules.Sources;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Recognises a message that another thread's message has landed in the middle of. */
public final class InterleavingCheck {
  static final Rule WHOLE =
      Rule.must(
              "writes-do-not-interleave",
              "One message of the mod begins in the middle of another",
              "a message and its NUL are written before the next message begins",
              Sources.MODS,
              "on every thread, hold one lock while you send a message and its NUL. Or let a single"
                  + " thread write from a queue")
          .with(GRAVE, Remedy.SENDING);

  private static final int LONGEST = 20_000;

  private final Findings findings;
  private @Nullable Broken broken;
  private boolean seen;

  /** An unreadable message, and the findings that it got before more was known. */
  private record Broken(String text, Evidence evidence, List<Rule> blamed) {}

  InterleavingCheck(Findings findings) {
    this.findings = findings;
  }

  /** Returns whether a message is the work of two threads, and so should get no other finding. */
  boolean explains(String text, Reading reading, Evidence evidence) {
    if (!reading.has(Irregularity.Kind.NOT_JSON)
        && !reading.has(Irregularity.Kind.SEVERAL_VALUES)
        && !reading.has(Irregularity.Kind.EMPTY)) {
      return false;
    }
    Broken first = broken;
    if (first != null && completes(first.text(), text)) {
      seen = true;
      first.blamed().forEach(rule -> findings.withdraw(rule, first.evidence()));
      // No input is to blame for this, so the scenario's level does not soften it.
      Scope scope = first.evidence().scope();
      findings.report(
          WHOLE,
          new Evidence(
              scope.strictness() == Scope.Strictness.UNJUDGED
                  ? scope
                  : scope.with(Scope.Strictness.FULL),
              first.evidence().to() - 1,
              evidence.to()),
          "one message and then its NUL",
          "a second message began before the first had ended, so the app loses both");
    }
    broken =
        text.isEmpty() || text.length() > LONGEST
            ? null
            : new Broken(
                text,
                evidence,
                seen
                    ? List.of()
                    : List.of(
                        reading.has(Irregularity.Kind.SEVERAL_VALUES)
                            ? FramingCheck.NUL
                            : FormCheck.IS_JSON));
    return seen;
  }

  /**
   * Whether the first text is a beginning with a whole message after it, and the rest completes
   * that beginning.
   */
  private static boolean completes(String first, String rest) {
    return IntStream.range(1, first.length())
        .filter(at -> first.charAt(at) == '{')
        .limit(50)
        .anyMatch(
            at -> isOneMessage(first.substring(at)) && isOneMessage(first.substring(0, at) + rest));
  }

  private static boolean isOneMessage(String text) {
    return ResponseParser.parse(ByteRun.of(text, UTF_8), UTF_8).response() != null;
  }
}

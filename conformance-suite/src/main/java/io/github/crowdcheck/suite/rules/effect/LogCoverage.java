package io.github.crowdcheck.suite.rules.effect;

import io.github.crowdcheck.mock.transcript.Entry;
import io.github.crowdcheck.suite.rules.RunNote;
import io.github.crowdcheck.suite.text.Visible;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/** Says what the game's log could not show, and why. */
public final class LogCoverage {
  private static final String SUBJECT = "Whether effects really happened was not checked: ";

  private boolean watched;
  private boolean lines;
  private String code = "";
  private String gap = "";

  /** The codes that were bought with no duration, and the codes that a Test or a Stop named. */
  private final Set<String> instant = new HashSet<>();

  private final Set<String> testedOrStopped = new LinkedHashSet<>();

  LogCoverage() {}

  void take(Order order) {
    String effect = order.effect().code();
    if (order.kind() != Order.Kind.START) {
      testedOrStopped.add(effect);
    } else if (order.effect().duration() == null
        && !effect.isEmpty()
        && !effect.startsWith(Order.UNKNOWN_PREFIX)) {
      instant.add(effect);
    }
  }

  /**
   * Returns a line for "Not tested" if an instant effect was tested or stopped, and the log never
   * showed that effect. The wire does not show whether such a request ran it.
   */
  public static Optional<String> unverified(List<AppliedCheck> checks) {
    return checks.stream()
        .flatMap(
            check ->
                check.coverage().testedOrStopped.stream()
                    .filter(check.coverage().instant::contains))
        .filter(effect -> checks.stream().noneMatch(check -> check.shows(effect)))
        .findFirst()
        .map(
            effect ->
                "Not verified: that a Test or a Stop does not run the instant effect \""
                    + effect
                    + "\". Only the game's log can show that, with --applied-pattern.");
  }

  void take(Entry entry) {
    watched = true;
    lines |= entry.is(RunNote.LogLine.class);
    entry.note(RunNote.Applied.class).ifPresent(line -> code = line.code());
    entry.note(RunNote.LogGap.class).ifPresent(note -> gap = note.why());
  }

  /** Returns the lines for "Not tested", given the check of each copy of the mod. */
  public static List<String> untested(List<AppliedCheck> checks) {
    List<LogCoverage> all = checks.stream().map(AppliedCheck::coverage).toList();
    if (all.stream().noneMatch(coverage -> coverage.watched)) {
      return List.of(SUBJECT + "use --applied-pattern, and --game-log for a game started by hand.");
    }
    List<Ledger> ledgers = checks.stream().flatMap(check -> check.ledgers().stream()).toList();
    int unconfirmed = ledgers.stream().mapToInt(Ledger::unconfirmed).sum();
    Optional<String> gap = first(all, coverage -> coverage.gap);
    if (ledgers.stream().noneMatch(Ledger::shown)) {
      return List.of(SUBJECT + whyNothing(all, gap));
    }
    List<String> untested = new ArrayList<>();
    if (unconfirmed > 0) {
      untested.add(
          "Whether "
              + unconfirmed
              + (unconfirmed == 1 ? " effect" : " effects")
              + " really happened: --applied-pattern found no line, but "
              + gap.orElse("the log may lag")
              + ". Have the game flush each line, and add a group called id.");
    }
    if (ledgers.stream().anyMatch(ledger -> ledger.excused() > 0)) {
      untested.add(
          "Whether effects ran too often: --applied-pattern found extra lines, which may be from"
              + " before the run. Have the game flush each line.");
    }
    return untested;
  }

  private static String whyNothing(List<LogCoverage> all, Optional<String> gap) {
    Optional<String> code = first(all, coverage -> coverage.code);
    if (code.isPresent()) {
      return "--applied-pattern matched, but its group code held \""
          + code.get()
          + "\", which had not been bought.";
    }
    boolean lines = all.stream().anyMatch(coverage -> coverage.lines);
    return "--applied-pattern never matched"
        + gap.map(why -> "; " + why).orElse("")
        + (lines
            ? ". Compare it with the log's lines, which are in the transcript."
            : gap.isPresent()
                ? "."
                : ", because the log gained no line. Have the game log each effect, and flush it.");
  }

  private static Optional<String> first(List<LogCoverage> all, Function<LogCoverage, String> text) {
    return all.stream().map(text).filter(found -> !found.isEmpty()).map(Visible::line).findFirst();
  }
}

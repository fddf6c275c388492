package io.github.crowdcheck.suite.rules.effect;

import io.github.crowdcheck.mock.transcript.Entry;
import io.github.crowdcheck.suite.rules.Findings;
import io.github.crowdcheck.suite.rules.RunNote;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Finds the requests that caused one effect's extra log lines. Without ids it compares counts: if
 * the number of extra lines equals the number of Tests, the Tests are blamed. If no count fits, it
 * reports only that there are extra lines.
 */
final class Surplus {
  private static final int REMEMBERED = 200;

  /** START means a refused Start here. Tests come first, because their rule covers Stops too. */
  private static final List<Set<Order.Kind>> EXPLANATIONS =
      List.of(
          Set.of(Order.Kind.TEST),
          Set.of(Order.Kind.STOP),
          Set.of(Order.Kind.TEST, Order.Kind.STOP),
          Set.of(Order.Kind.START),
          Set.of(Order.Kind.values()));

  private final Findings findings;

  /** Earlier Tests, Stops and refusals whose lines may still be on their way. */
  private final List<Order> earlier = new ArrayList<>();

  private List<Order> lastSuccesses = List.of();
  private boolean doubles;
  private boolean singles;

  Surplus(Findings findings) {
    this.findings = findings;
  }

  /** Judges the lines that name a request's id. */
  void named(Claim claim) {
    int count = claim.lines.size();
    if (count > claim.judged && claim.judged <= (claim.allowed() ? 1 : 0)) {
      Entry line = claim.lines.get(count - 1);
      if (!claim.allowed()) {
        ran(claim.order, line);
      } else if (count > 1) {
        tooOften(claim.order, line, count + " lines for id " + claim.order.id());
      }
    }
    claim.judged = count;
  }

  /**
   * Judges a stretch in which every Success has a line.
   *
   * @param inert its Tests, Stops and refusals
   * @param extra the lines beyond those that are allowed
   * @param lags whether a line may come from an earlier stretch
   */
  void counted(List<Order> successes, List<Order> inert, List<Entry> extra, boolean lags) {
    if (!lags && !successes.isEmpty()) {
      earlier.clear();
    }
    earlier.addAll(inert);
    earlier.subList(0, Math.max(0, earlier.size() - REMEMBERED)).clear();
    lastSuccesses = successes.isEmpty() ? lastSuccesses : successes;
    if (extra.isEmpty()) {
      singles |= !successes.isEmpty() && !lags;
      return;
    }
    Entry line = extra.get(extra.size() - 1);
    List<Order> culprits = doubles ? List.of() : culprits(inert, extra.size(), lags);
    if (!culprits.isEmpty()) {
      culprits.forEach(order -> ran(order, line));
      earlier.removeAll(culprits);
      return;
    }
    boolean each = extra.size() >= successes.size();
    doubles |= each && !singles;
    String seen =
        (successes.size() + extra.size())
            + " lines for "
            + successes.size()
            + " that succeeded"
            + (earlier.isEmpty() && each ? "" : " (a group called id would tell which request)");
    // The scenario's own purchases are a more likely cause than a probe.
    Stream.concat(
            lastSuccesses.stream().filter(order -> !order.isProbe()),
            lastSuccesses.stream().filter(Order::isProbe))
        .limit(extra.size())
        .forEach(order -> tooOften(order, line, seen));
  }

  private List<Order> culprits(List<Order> inert, int count, boolean lags) {
    List<Order> suspects = inert.size() >= count && !lags ? inert : earlier;
    if (lastSuccesses.isEmpty() && suspects.size() <= count) {
      return List.copyOf(suspects);
    }
    List<List<Order>> fitting =
        EXPLANATIONS.stream()
            .map(kinds -> suspects.stream().filter(order -> kinds.contains(order.kind())).toList())
            .filter(orders -> orders.size() == count)
            .toList();
    if (!fitting.isEmpty() && alike(fitting.stream().flatMap(List::stream).toList())) {
      return fitting.get(0);
    }
    if (fitting.stream().distinct().count() == 1) {
      return fitting.get(0);
    }
    boolean onlySuspects = !lags || lastSuccesses.isEmpty();
    return onlySuspects && suspects.size() > count && alike(suspects)
        ? List.copyOf(suspects.subList(0, count))
        : List.of();
  }

  /** Whether one change would fix them all: they are all refusals, or none is. */
  private static boolean alike(List<Order> orders) {
    return orders.stream().map(order -> order.kind() == Order.Kind.START).distinct().count() == 1;
  }

  private void ran(Order order, Entry line) {
    // The log only suggests which request it was, so this finding hides nothing.
    findings.report(
        switch (order.kind()) {
          case TEST -> RequestKindCheck.TEST_INERT;
          case STOP -> RequestKindCheck.STOP_INERT;
          case START -> OutcomeCheck.REFUSAL_FINAL;
        },
        order.through(line),
        "nothing applied for id "
            + order.id()
            + switch (order.kind()) {
              case TEST -> ", which was a Test";
              case STOP -> ", which was a Stop";
              case START -> ", which got " + order.outcome().orElseThrow().quoted();
            },
        "the game's log has a line that no success accounts for: " + quoted(line));
  }

  private void tooOften(Order order, Entry line, String seen) {
    order.report(
        AppliedCheck.ONCE,
        line,
        "one line in the game's log for each success of " + order.effect().code(),
        seen + ", such as " + quoted(line));
  }

  private static String quoted(Entry line) {
    return "\"" + line.note(RunNote.Applied.class).orElseThrow().text() + "\"";
  }
}

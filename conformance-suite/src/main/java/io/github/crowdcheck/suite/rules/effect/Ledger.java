package io.github.crowdcheck.suite.rules.effect;

import io.github.crowdcheck.mock.transcript.Entry;
import io.github.crowdcheck.suite.rules.Findings;
import io.github.crowdcheck.suite.text.Durations;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One effect's requests against its lines in the game's log. A line can come late but never early,
 * so an extra line is a fault at once. A missing line is a fault only after the log has shown later
 * effects.
 */
final class Ledger {
  /** A buffered line would have been flushed within this many further writes. */
  private static final int STEADY_LOOKS = 5;

  private static final int MOST_OPEN = 2000;

  private final Surplus surplus;
  private final LineOwners owners = new LineOwners();

  /** The requests since the last time that every Success had a line. */
  private final List<Claim> open = new ArrayList<>();

  /** The lines in that time that name no request. */
  private final List<Entry> unnamed = new ArrayList<>();

  private final List<Entry> fresh = new ArrayList<>();

  /** Successes that have no log line yet. */
  private final List<Claim> missed = new ArrayList<>();

  /**
   * Optional lines, such as for a purchase that got no usable answer. Each holds the value of
   * {@link #exactStretches} when it was added, so that it can expire.
   */
  private final List<Integer> spare = new ArrayList<>();

  /** How often a log without lag has had exactly one line for each Success. */
  private int exactStretches;

  /** Lines that may have been lost, and may yet come. */
  private int lost;

  /** Lines that may be from before the run, and how many extra lines they have explained. */
  private int stale;

  private int excused;
  private int looksWithLines;
  private boolean late;

  Ledger(Findings findings) {

    surplus = new Surplus(findings);
  }

  void add(Order order) {
    Claim claim = new Claim(order);
    open.add(claim);
    owners.add(claim);
  }

  void add(Entry line) {
    fresh.add(line);
  }

  /** Lets one line pass, for input that a mod might take for a purchase. */
  void allow() {
    spare.add(exactStretches);
  }

  boolean shown() {
    return looksWithLines > 0 || !fresh.isEmpty();
  }

  /** Whether a line has come after a read that found it missing. */
  boolean late() {
    return late;
  }

  /** Whether so many requests are open that each look is slow. */
  boolean crowded() {
    return open.size() >= MOST_OPEN;
  }

  /** Returns how many Successes lack a line. It is negative where there are more lines. */
  int lacking() {
    return owed().size() - unnamed.size() - fresh.size();
  }

  /** Whether more lines are missing than at the last read. */
  boolean behind() {
    return lacking() > missed.size();
  }

  /** Whether a line could be a Test's, a Stop's or a refusal's as well as a Success's. */
  boolean ambiguous() {
    return shown()
        && !owners.named()
        && missed.isEmpty()
        && !owed().isEmpty()
        && open.stream().anyMatch(claim -> !claim.allowed());
  }

  /** Returns how many Successes have no line and have not been reported as missing. */
  int unconfirmed() {
    return Math.max(0, lacking() + lost);
  }

  int excused() {
    return excused;
  }

  /** Returns the entry up to which the log is known to have been written. */
  long reached() {
    return owners.reached();
  }

  /**
   * Reads the new lines, and reports the extra ones.
   *
   * @param maybeStale whether they may be from before the run
   * @param lags whether the log has been late with any effect
   */
  void look(boolean maybeStale, boolean lags) {
    for (Entry line : fresh) {
      Claim owner = maybeStale ? null : owners.of(line);
      if (owner == null) {
        unnamed.add(line);
      } else if (owner.forgiven && owner.lines.size() == 1 && lost > 0) {
        lost--;
        late = true;
      }
    }
    stale += maybeStale ? fresh.size() : 0;
    owners.decided().forEach(surplus::named);
    List<Claim> owed = owed();
    noteMissed(owed);
    looksWithLines += fresh.isEmpty() ? 0 : 1;
    fresh.clear();
    if (unnamed.size() == owed.size()
        || (unnamed.size() > owed.size() && open.stream().noneMatch(Claim::undecided))) {
      balance(owed, lags);
    }
  }

  /**
   * Reports the Successes that the log has skipped.
   *
   * @param reached the entry up to which the log is known to be written, for any effect
   * @param before the time after which a Success is too recent to judge
   */
  void reportMissing(long reached, Duration before) {
    for (Claim claim : passedOver(reached)) {
      if (!Durations.exceeds(claim.answered().time(), before)) {
        Order order = claim.order;
        order.report(
            AppliedCheck.HAPPENS,
            claim.answered(),
            "a line in the game's log that shows " + order.effect().code() + " applied",
            order.outcome().orElseThrow().name()
                + " for id "
                + order.id()
                + ", but no line, although the log shows later effects");
        missed.remove(claim);
        open.remove(claim);
        allow();
      }
    }
  }

  /** Stops expecting the lines that the log had not come to yet. */
  void forgive(long reached, boolean lags) {
    List<Claim> waived = new ArrayList<>(missed);
    waived.removeAll(passedOver(reached));
    lost += waived.size();
    open.removeAll(waived);
    missed.removeAll(waived);
    waived.forEach(claim -> claim.forgiven = true);
    open.stream().filter(Claim::undecided).forEach(claim -> claim.forgiven = true);
    look(false, lags);
  }

  private List<Claim> passedOver(long reached) {
    // An effect that has been late may wait in a queue of its own, which others overtake.
    long passed = late ? reached() : reached;
    long due =
        owed().stream().filter(claim -> claim.answered().index() < passed).count() - unnamed.size();
    return IntStream.range(0, missed.size())
        .filter(at -> at < due || steadySince(missed.get(at)))
        .mapToObj(missed::get)
        .toList();
  }

  /** Whether the log has lines before the claim and many after it, and was never late. */
  private boolean steadySince(Claim claim) {
    return !late && claim.missedAfter > 0 && looksWithLines - claim.missedAfter > STEADY_LOOKS;
  }

  private List<Claim> owed() {
    return open.stream().filter(claim -> claim.owed() && claim.lines.isEmpty()).toList();
  }

  private void noteMissed(List<Claim> owed) {
    int lacking = Math.max(0, owed.size() - unnamed.size());
    late |= missed.removeIf(claim -> !claim.lines.isEmpty());
    missed.removeIf(claim -> !claim.owed());
    if (lacking < missed.size()) {
      late = true;
      missed.subList(0, missed.size() - lacking).clear();
    }
    int known = missed.size();
    for (int at = owed.size() - 1; at >= 0 && missed.size() < lacking; at--) {
      Claim claim = owed.get(at);
      if (!missed.contains(claim)) {
        claim.missedAfter = looksWithLines;
        missed.add(known, claim);
      }
    }
  }

  private void balance(List<Claim> owed, boolean lags) {
    List<Claim> rest =
        open.stream()
            .filter(claim -> !claim.undecided() && !claim.owed() && claim.lines.isEmpty())
            .toList();
    rest.stream().filter(Claim::allowed).forEach(claim -> allow());
    int extra = unnamed.size() - owed.size();
    int found = Math.min(extra, lost);
    int allowed = Math.min(extra - found, spare.size());
    int old = Math.min(extra - found - allowed, stale - excused);
    late |= found > 0;
    lost -= found;
    spare.subList(0, allowed).clear();
    exactStretches += extra == 0 && !owed.isEmpty() && !lags && !late ? 1 : 0;
    spare.removeIf(since -> exactStretches - since > STEADY_LOOKS);
    excused += old;
    surplus.counted(
        owed.stream().map(claim -> claim.order).toList(),
        rest.stream().filter(claim -> !claim.allowed()).map(claim -> claim.order).toList(),
        unnamed.subList(owed.size() + found + allowed + old, unnamed.size()),
        lags || late || lost > 0 || old > 0);
    unnamed.clear();
    open.removeIf(claim -> !claim.undecided());
  }
}

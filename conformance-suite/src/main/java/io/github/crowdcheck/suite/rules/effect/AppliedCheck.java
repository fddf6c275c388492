package io.github.crowdcheck.suite.rules.effect;

import io.github.crowdcheck.mock.cloud.message.CloudNote;
import io.github.crowdcheck.mock.transcript.Direction;
import io.github.crowdcheck.mock.transcript.Entry;
import io.github.crowdcheck.mock.transcript.Event;
import io.github.crowdcheck.suite.rules.Findings;
import io.github.crowdcheck.suite.rules.Rule;
import io.github.crowdcheck.suite.rules.RunNote;
import io.github.crowdcheck.suite.rules.RunNote.Mark;
import io.github.crowdcheck.suite.rules.Sources;
import io.github.crowdcheck.suite.text.Durations;
import java.time.Duration;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Whether the game's log agrees with the mod's answers. Read it under the transcript's monitor. */
public final class AppliedCheck implements EffectCheck {
  static final Rule HAPPENS =
      Rule.must(
          "success-is-applied",
          "The mod reports success, but the game's log does not show the effect applied",
          "with --applied-pattern, the game's log shows each effect that succeeded",
          Sources.MODS,
          "report success only after the effect has been applied, and refuse it otherwise. If the"
              + " effect did happen, make --applied-pattern match its line too");
  static final Rule ONCE =
      Rule.must(
          "applied-once",
          "The mod applies an effect more often than it reports success",
          "with --applied-pattern, the game's log shows an effect once for each success",
          Sources.MODS,
          "apply each request once: remove it from your queue before you run it, and register its"
              + " handler once. If the effect did happen once, make --applied-pattern match only"
              + " one of its lines");

  /** A game may log an effect some frames after it has answered. */
  private static final Duration LOG_DELAY = Duration.ofMillis(150);

  /** A Success is reported as missing from the log only after this long. */
  private static final Duration PATIENCE = Duration.ofSeconds(3);

  /**
   * The wait while more lines can still come. Lines from an earlier run may also come this late.
   */
  private static final Duration LONG_PATIENCE = Duration.ofSeconds(10);

  private static final int MAX_TIMED_OUT_WAITS = 3;
  private static final Pattern CODE = Pattern.compile("(?i)\"code\"\\s*:\\s*\"([^\"]{1,200})\"");

  private final Findings findings;
  private final Map<String, Ledger> ledgers = new LinkedHashMap<>();
  private final LogCoverage coverage = new LogCoverage();

  /** The last message to the mod, until it turns out to be an effect request. */
  private Event.@Nullable Message unclaimed;

  private boolean watching;
  private Duration staleUntil = Duration.ZERO;
  private boolean maybeStale;
  private boolean slowStart;
  private boolean news;
  private long requests;
  private int timedOutWaits;
  private Duration lastTraffic = Duration.ZERO;
  private Duration lastLine = Duration.ZERO;
  private Duration lastLook = Duration.ZERO;

  public AppliedCheck(Findings findings) {
    this.findings = findings;
  }

  @Override
  public void onEntry(Entry entry) {
    entry.note(RunNote.LogWatched.class).ifPresent(note -> begin(note, entry));
    if (!watching) {
      return;
    }
    allowForOtherInput(entry);
    coverage.take(entry);
    entry.note(RunNote.Applied.class).ifPresent(line -> take(line, entry));
    if (entry.is(Mark.LOG_READ)) {
      look(entry);
      if (outsideScenarios()) {
        reportMissing(entry, LONG_PATIENCE);
      }
    } else if (entry.is(Mark.LOG_END) || mayLoseLines(entry)) {
      closeOpenClaims(entry);
    }
  }

  @Override
  public void onOrder(Order order) {
    unclaimed = null;
    requests++;
    coverage.take(order);
    if (watching && !order.effect().code().isEmpty()) {
      Ledger ledger = ledger(order.effect().code());
      if (ledger.crowded()) {
        closeOpenClaims(order.sent());
        ledger.forgive(-1, lags());
      }
      ledger.add(order);
      lastTraffic = order.sent().time();
      news = true;
    }
  }

  @Override
  public void onReply(Order order, Reply reply) {
    if (order.outcome().isEmpty()) {
      lastTraffic = reply.time();
      news = true;
    }
  }

  /** Returns how many effect requests there have been. */
  public long requests() {
    return requests;
  }

  /** Whether a line has shown the effect. */
  public boolean shows(String code) {
    Ledger ledger = ledgers.get(key(code));
    return ledger != null && ledger.shown();
  }

  /** Whether a request, an answer or a line has come since the log was last read. */
  public boolean hasNews() {
    return news;
  }

  /** Returns the time until which a read should wait for lines, or zero if none is expected. */
  public Duration nextLineDue() {
    boolean expected =
        ledgers.values().stream().anyMatch(ledger -> ledger.behind() || ledger.ambiguous());
    return expected && news && timedOutWaits < MAX_TIMED_OUT_WAITS
        ? lastTraffic.plus(LOG_DELAY)
        : Duration.ZERO;
  }

  /** Returns the time until which the end of a run should wait for lines. */
  public Duration lastLineDue() {
    boolean lacking = ledgers.values().stream().anyMatch(ledger -> ledger.unconfirmed() > 0);
    // In a log that lags, an extra line can hide one that has not come yet.
    Duration wait = lacking ? PATIENCE.plus(LOG_DELAY) : lags() ? LOG_DELAY : Duration.ZERO;
    return Durations.max(lastTraffic, lastLine).plus(wait);
  }

  /** Whether to read the log now. Outside scenarios, no scenario's end causes a read. */
  public boolean wantsLook(Duration now) {
    Duration active = Durations.max(lastTraffic, lastLine);
    return outsideScenarios()
        && ((news && Durations.exceeds(now.minus(active), LOG_DELAY))
            || ((news || Durations.exceeds(active.plus(LONG_PATIENCE), lastLook))
                && Durations.exceeds(now.minus(lastLook), LONG_PATIENCE)));
  }

  LogCoverage coverage() {
    return coverage;
  }

  Collection<Ledger> ledgers() {
    return ledgers.values();
  }

  private void begin(RunNote.LogWatched note, Entry entry) {
    watching = true;
    maybeStale = note.inherited();
    staleUntil = entry.time().plus(LONG_PATIENCE);
  }

  private void take(RunNote.Applied line, Entry entry) {
    Ledger ledger = ledgers.get(key(line.code()));
    if (ledger == null) {
      slowStart = true;
    } else {
      ledger.add(entry);
      lastLine = entry.time();
      news = true;
    }
  }

  /** Allows a line for a malformed request or another player's. Other rules judge those. */
  private void allowForOtherInput(Entry entry) {
    if (unclaimed != null) {
      CODE.matcher(unclaimed.data().toString())
          .results()
          .findFirst()
          .ifPresent(code -> ledger(code.group(1)).allow());
    }
    unclaimed =
        !findings.cloud()
                && entry.event() instanceof Event.Message message
                && message.direction() == Direction.TO_MOD
            ? message
            : null;
    entry
        .note(CloudNote.Sale.class)
        .filter(sale -> !sale.foreign().isEmpty())
        .ifPresent(sale -> ledger(sale.effect()).allow());
  }

  /** A game that ends loses what it has buffered, and may show its end only by hanging up. */
  private static boolean mayLoseLines(Entry entry) {
    return entry.is(RunNote.LogGap.class)
        || entry.is(RunNote.ModExited.class)
        || entry.is(Mark.MOD_LAUNCHED)
        || entry.is(Mark.RECOVERY)
        || (entry.event() instanceof Event.Connection event && event.change().ends());
  }

  private void look(Entry entry) {
    boolean stale = freshLinesMayBeStale(entry);
    boolean lags = lags();
    timedOutWaits =
        ledgers.values().stream().anyMatch(Ledger::behind)
            ? timedOutWaits + 1
            : lags ? timedOutWaits : 0;
    ledgers.values().forEach(ledger -> ledger.look(stale, lags));
    lastLook = entry.time();
    news = false;
  }

  /**
   * A game that was running already may release lines that it held back from an earlier run. Such
   * lines come first. There are none if the log matches from its first line.
   */
  private boolean freshLinesMayBeStale(Entry entry) {
    if (!maybeStale) {
      return false;
    }
    if (ledgers.values().stream().noneMatch(Ledger::shown)) {
      slowStart |= entry.is(Mark.LOG_READ) && ledgers.values().stream().anyMatch(Ledger::behind);
      return false;
    }
    maybeStale = slowStart && Durations.exceeds(staleUntil, entry.time());
    return slowStart || ledgers.values().stream().anyMatch(ledger -> ledger.lacking() != 0);
  }

  private void reportMissing(Entry entry, Duration patience) {
    long reached = reached();
    ledgers.values().forEach(ledger -> ledger.reportMissing(reached, entry.time().minus(patience)));
  }

  private void closeOpenClaims(Entry entry) {
    look(entry);
    reportMissing(entry, PATIENCE);
    boolean lags = lags();
    long reached = reached();
    ledgers.values().forEach(ledger -> ledger.forgive(reached, lags));
  }

  private long reached() {
    return ledgers.values().stream().mapToLong(Ledger::reached).max().orElse(-1);
  }

  private boolean lags() {
    return ledgers.values().stream().anyMatch(Ledger::late);
  }

  private boolean outsideScenarios() {
    return findings.scope().scenario().isEmpty();
  }

  private Ledger ledger(String code) {
    return ledgers.computeIfAbsent(key(code), key -> new Ledger(findings));
  }

  /** Games often log a code as the name of an enum or a class, as in GIVE_COINS or GiveCoins. */
  private static String key(String code) {
    return code.toLowerCase(Locale.ROOT).replace("_", "");
  }
}

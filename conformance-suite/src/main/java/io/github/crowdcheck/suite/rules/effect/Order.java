package io.github.crowdcheck.suite.rules.effect;

import io.github.crowdcheck.mock.effect.Answer;
import io.github.crowdcheck.mock.effect.Effect;
import io.github.crowdcheck.mock.effect.LifeCycle;
import io.github.crowdcheck.mock.transcript.Entry;
import io.github.crowdcheck.suite.rules.Evidence;
import io.github.crowdcheck.suite.rules.Rule;
import io.github.crowdcheck.suite.rules.Scope;
import io.github.crowdcheck.suite.text.Durations;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One Start, Test or Stop, as the transcript shows it. Read it under the transcript's monitor. */
public final class Order {
  /** The beginning of effect codes that no pack declares. */
  public static final String UNKNOWN_PREFIX = "crowdcheck_unknown";

  private static final int KEPT = 50;

  /** What is asked of the mod. */
  public enum Kind {
    START,
    TEST,
    STOP
  }

  private final Orders orders;
  private final String id;
  private final Kind kind;
  private final Effect effect;
  private final Entry sent;
  private final Scope scope;
  private final boolean probe;
  private final LifeCycle life;
  private @Nullable Reply first;
  private @Nullable Reply outcome;
  private @Nullable Reply last;
  private final List<Reply> history = new ArrayList<>(1);
  private final Set<Answer> heard = EnumSet.noneOf(Answer.class);

  /** The requests that went out in the same write, this one included. */
  List<Order> batch = List.of();

  /** The latest Test of this effect that was sent while it ran. */
  @Nullable Order test;

  /** The Start that was running the same effect when this Start was sent. */
  @Nullable Order earlier;

  /** The first Stop for this effect that was sent while it ran. */
  @Nullable Order stop;

  /**
   * Whether a Stop may have ended it, including one that crossed with its Success. For a Stop
   * itself, whether there was anything to end.
   */
  boolean stopSent;

  boolean overdue;
  boolean abandoned;
  private boolean spoiled;
  private boolean excused;

  Order(
      Orders orders, String id, Kind kind, Effect effect, Entry sent, Scope scope, boolean probe) {
    this.orders = orders;
    this.id = id;
    this.kind = kind;
    this.effect = effect;
    this.sent = sent;
    this.scope = scope;
    this.probe = probe;
    life = new LifeCycle(sent.time(), effect.duration(), orders.responseTimeout());
  }

  public String id() {
    return id;
  }

  public Kind kind() {
    return kind;
  }

  /** Returns what was ordered. A Stop without a code has an empty one. */
  public Effect effect() {
    return effect;
  }

  public Entry sent() {
    return sent;
  }

  public Scope scope() {
    return scope;
  }

  public LifeCycle life() {
    return life;
  }

  /** Whether this is an ordinary purchase, made to compare with or to see that the mod lives. */
  public boolean isProbe() {
    return probe;
  }

  /** Returns the first answer that was not a deferral. */
  public Optional<Reply> outcome() {
    return Optional.ofNullable(outcome);
  }

  public Optional<Reply> last() {
    return Optional.ofNullable(last);
  }

  public boolean heard(Answer answer) {
    return heard.contains(answer);
  }

  public boolean lastIs(Answer answer) {
    return last != null && last.answer() == answer;
  }

  /** Whether the mod has said that the effect began. */
  public boolean started() {
    return outcome != null && !outcome.answer().refuses();
  }

  public boolean refused() {
    return outcome != null && outcome.answer().refuses();
  }

  /** Whether this is a timed effect that began and has not been reported over. */
  public boolean timing() {
    return kind == Kind.START
        && (life.phase() == LifeCycle.Phase.RUNNING || life.phase() == LifeCycle.Phase.PAUSED);
  }

  /** Whether there is no outcome to wait for any more. */
  public boolean settled() {
    return kind == Kind.STOP || outcome != null || spoiled || overdue || abandoned;
  }

  /** Whether the mod answered in time, even if the answer was unusable. */
  public boolean acknowledged() {
    return !overdue && (first != null || spoiled);
  }

  /** Returns how long the first answer took, as a measure of how slow the mod and machine are. */
  public Duration latency() {
    return first == null ? Duration.ZERO : first.time().minus(sent.time());
  }

  /** Whether a Stop may have ended it. */
  public boolean stopSent() {
    return stopSent;
  }

  /** Whether its deadline passed without an outcome. */
  public boolean overdue() {
    return overdue;
  }

  /** Whether its connection has ended, so that no more is expected about it. */
  public boolean abandoned() {
    return abandoned;
  }

  /** Whether a connection has ended since the last reply, so that a report may have been lost. */
  boolean mayHaveLostReport() {
    return last != null && last.entry().index() < orders.lastDrop;
  }

  /** Reports a finding about this order, with evidence from its request to the entry. */
  public void report(Rule rule, Entry entry, String expected, String actual) {
    orders.silencing.add(
        rule, this, () -> orders.findings.report(rule, through(entry), expected, actual));
  }

  /** Says that a finding of the rule, which is reported separately, is also about this order. */
  public void affectedBy(Rule rule) {
    orders.silencing.add(rule, this, () -> {});
  }

  /**
   * Stops judging this order. A protocol's reader calls it when the answer is lost or is no longer
   * owed. A check uses {@link Rule.Hides} instead.
   */
  public void spoil() {
    spoiled = true;
  }

  public boolean spoiled() {
    return spoiled;
  }

  /** Allows the mod to leave this order unanswered. */
  public void excuse() {
    excused = true;
  }

  public boolean excused() {
    return excused;
  }

  /** Returns evidence from this request to the entry, in the scenario that sent the request. */
  public Evidence through(Entry entry) {
    return new Evidence(scope, sent.index(), entry.index());
  }

  /** Returns the first few dozen replies, in order. */
  public List<Reply> history() {
    return List.copyOf(history);
  }

  /** Whether the Finished came together with the end of the purchase that was running before it. */
  boolean endsWithEarlier(Reply finished) {
    if (earlier == null) {
      return false;
    }
    Duration apart =
        earlier.lastIs(Answer.FINISHED)
            ? finished.time().minus(earlier.last().orElseThrow().time())
            : earlier.life.remaining(finished.time());
    return Durations.exceeds(Timer.NEARLY_OVER, apart);
  }

  void take(Reply reply) {
    if (history.size() < KEPT && !spoiled) {
      history.add(reply);
    }
    first = first == null ? reply : first;
    outcome = outcome == null && !reply.answer().defers() ? reply : outcome;
    // A success that trails its timedBegin says nothing new about the timer.
    last = reply.answer() == Answer.ACCEPTED && heard.contains(Answer.SUCCESS) ? last : reply;
    heard.add(reply.answer());
    life.apply(reply.answer(), reply.timeRemaining(), reply.time());
  }
}

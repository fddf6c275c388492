package io.github.crowdcheck.suite.conversation;

import io.github.crowdcheck.mock.transcript.Entry;
import io.github.crowdcheck.mock.transcript.Transcript;
import io.github.crowdcheck.suite.action.Action;
import io.github.crowdcheck.suite.action.ActionLog;
import io.github.crowdcheck.suite.action.StoredJson;
import io.github.crowdcheck.suite.action.Trait;
import io.github.crowdcheck.suite.judge.Judge;
import io.github.crowdcheck.suite.result.ScenarioAborted;
import io.github.crowdcheck.suite.rules.AbortKind;
import io.github.crowdcheck.suite.rules.Finding;
import io.github.crowdcheck.suite.rules.Level;
import io.github.crowdcheck.suite.rules.Rule;
import io.github.crowdcheck.suite.rules.RunNote;
import io.github.crowdcheck.suite.rules.RunNote.Mark;
import io.github.crowdcheck.suite.rules.cloud.MenuCheck;
import io.github.crowdcheck.suite.rules.cloud.TokenCheck;
import io.github.crowdcheck.suite.rules.effect.AppliedCheck;
import io.github.crowdcheck.suite.rules.effect.EffectCheck;
import io.github.crowdcheck.suite.rules.effect.Orders;
import io.github.crowdcheck.suite.rules.simpletcp.GameStatusCheck;
import io.github.crowdcheck.suite.settings.Settings;
import io.github.crowdcheck.suite.text.Visible;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** A transcript with its judge, and the one place where a run waits. */
public final class JudgedConversation {

  private final Transcript transcript = new Transcript();
  private final Judge judge;
  private final ActionLog actions;
  private final List<RunNote.Relaunch> relaunches = new CopyOnWriteArrayList<>();
  private final Stopwatch stopwatch = new Stopwatch();
  private final boolean laterCopy;

  private volatile String kitFailure = "";
  private volatile Runnable onCancel = () -> {};
  private volatile Consumer<Set<Trait>> screen = traits -> {};

  /** Why the conversation has been cut short, or an empty string. */
  private volatile String cancellation = "";

  public JudgedConversation(Settings settings) {
    this(settings, false);
  }

  /**
   * Begins one of a run's conversations.
   *
   * @param laterCopy whether the mod's start-up is judged on another copy of it, and so not here
   */
  public JudgedConversation(Settings settings, boolean laterCopy) {
    this.laterCopy = laterCopy;
    settings.secrets().forEach(transcript.secrets()::add);
    judge = Judge.of(settings);
    actions = new ActionLog(settings, judge);
    judge.orders().addCheck(actions);
    transcript.subscribe(this::judge);
    transcript.subscribe(entry -> entry.note(RunNote.Relaunch.class).ifPresent(relaunches::add));
  }

  /** An uncaught exception would end the socket's thread, which would look like a silent mod. */
  private void judge(Entry entry) {
    try {
      if (kitFailure.isEmpty()) {
        judge.accept(entry);
      }
    } catch (RuntimeException | StackOverflowError e) {
      fail("a rule", e);
    }
  }

  /** Ends the conversation with no verdict, because of a fault in the kit's own code. */
  public void fail(String where, Throwable error) {
    kitFailure =
        kitFailure.isEmpty()
            ? safe(
                "CrowdCheck itself failed in "
                    + where
                    + ", which says nothing of the mod: "
                    + error
                    + Arrays.stream(error.getStackTrace())
                        .findFirst()
                        .map(frame -> " at " + frame)
                        .orElse(""))
            : kitFailure;
    cancel(kitFailure);
  }

  /** Returns how the kit's own code has failed, or an empty string. */
  public String kitFailure() {
    return kitFailure;
  }

  public Transcript transcript() {
    return transcript;
  }

  /** Returns what has been done to the mod. Use it under the transcript's monitor. */
  public ActionLog actions() {
    return actions;
  }

  public List<RunNote.Relaunch> relaunches() {
    return List.copyOf(relaunches);
  }

  /**
   * Has the listener see the traits of each input first. It may end the scenario to keep the input
   * from being sent.
   */
  public void screenWith(Consumer<Set<Trait>> listener) {
    screen = listener;
  }

  /** Ends the scenario if the action is to be kept from the mod. */
  public void screen(Action action) {
    screen.accept(read(() -> actions.traits(action, now())));
  }

  /** Screens the action, and records that it is about to be performed. */
  public void begin(Action action) {
    screen(action);
    note(new RunNote.Acting(StoredJson.write(action)));
  }

  public Stopwatch stopwatch() {
    return stopwatch;
  }

  public boolean laterCopy() {
    return laterCopy;
  }

  /**
   * Returns a line of text as it may be shown: with secrets masked and control characters spelled
   * out.
   */
  public String safe(String text) {
    return Visible.line(transcript.secrets().mask(text));
  }

  public Orders orders() {
    return judge.orders();
  }

  public GameStatusCheck status() {
    return judge.status();
  }

  public AppliedCheck applied() {
    return judge.applied();
  }

  public TokenCheck tokens() {
    return judge.tokens();
  }

  public MenuCheck menu() {

    return judge.menu();
  }

  /**
   * Whether the finding came at start-up or with a message that answers nothing, rather than from a
   * scenario's input.
   */
  public boolean unprompted(Finding finding) {
    return read(() -> judge.findings().unprompted(finding.evidence()));
  }

  /** Has the listener hear new findings, under the transcript's monitor. */
  public void onFinding(Consumer<Finding> listener) {
    judge.findings().onFinding(listener);
  }

  /** Lets deadlines expire while there is no traffic. */
  public void expireDeadlines() {
    if (read(() -> orders().overdueAt(now()))) {
      note(Mark.CLOCK);
    }
  }

  /** Has the watcher hear of purchases from now on. */
  public void follow(EffectCheck watcher) {
    transcript.update(() -> orders().addCheck(watcher));
  }

  public Duration now() {
    return transcript.now();
  }

  public <T> T read(Supplier<T> query) {
    return transcript.read(query);
  }

  public void note(RunNote note) {
    transcript.note(note);
  }

  /** Returns a scenario's findings so far. */
  public List<Finding> findings(String scenario) {
    return read(() -> judge.findings().of(scenario));
  }

  /** Whether the mod has broken one of the rules, in any scenario so far. */
  public boolean hasBroken(Rule... rules) {
    return read(() -> judge.findings().anyOf(rules));
  }

  /** Returns what showed in the scenario, but not again when it was repeated. */
  public List<Finding> unconfirmed(String scenario) {
    return read(() -> judge.findings().unconfirmed(scenario));
  }

  /**
   * Returns the current findings that may be chance, each with the number of attempts that showed
   * it.
   */
  public Map<Rule, Long> inDoubt() {
    return read(judge.findings()::inDoubt);
  }

  /** Whether CrowdCheck has stalled since the entry with this index. */
  public boolean stalledSince(long index) {
    transcript.noteStall();
    return read(() -> judge.findings().stalls().since(index));
  }

  /** Whether a stall could explain a finding of this attempt that no other attempt shows. */
  public boolean unclearAfterStall() {
    return read(judge.findings()::unclearAfterStall);
  }

  /** Waits until the mod has had time to get over CrowdCheck's last stall. */
  public void awaitCalm() {
    transcript.noteStall();
    awaitUntil(() -> false, read(judge.findings().stalls()::overAt));
  }

  /** Returns the findings of the attempt that is under way. */
  public List<Finding> findings() {
    return read(judge.findings()::current);
  }

  /** Waits for the condition, and returns false if the time ran out first. */
  public boolean await(BooleanSupplier condition, Duration limit) {
    boolean met = false;
    Duration began = now();
    try {
      met = transcript.await(() -> cancelled() || condition.getAsBoolean(), limit);
    } catch (InterruptedException e) {
      cancel();
    }
    stopwatch.add(now().minus(began));
    requireUncancelled();
    return met;
  }

  public void requireUncancelled() {
    if (cancelled()) {
      throw ScenarioAborted.blocked(cancellation);
    }
  }

  public boolean awaitUntil(BooleanSupplier condition, Duration end) {
    return await(condition, end.minus(now()));
  }

  /** Lets time pass, where that is itself the scenario's input. */
  public void hold(Duration time) {
    stopwatch.during(Stopwatch.Purpose.SCRIPTED, () -> await(() -> false, time));
  }

  /** Makes every wait, present and future, end the scenario. Any thread may call it. */
  public void cancel() {
    cancel("The run was interrupted.");
  }

  public void cancel(String reason) {
    transcript.update(
        () -> {
          cancellation = cancelled() ? cancellation : reason;
          onCancel.run();
        });
  }

  /** Has the action run when the conversation is cut short, under the transcript's monitor. */
  public void onCancel(Runnable action) {
    onCancel = action;
  }

  /** Returns why the conversation was cut short, or an empty string. */
  public String cancellation() {
    return cancellation;
  }

  public boolean cancelled() {
    return !cancellation.isEmpty();
  }

  /**
   * Returns the exception for something that the mod failed to do. It blocks, unless a finding
   * explains it.
   */
  public ScenarioAborted unmet(String reason) {
    boolean explained =
        findings().stream()
            .anyMatch(finding -> finding.rule().level() == Level.MUST || finding.rule().symptom());
    return explained
        ? new ScenarioAborted(AbortKind.EXPLAINED, reason)
        : ScenarioAborted.disturbed(reason);
  }

  /** Records that a step's own expectation was not met, and returns what ends the scenario. */
  public ScenarioAborted mismatch(String expected, String actual) {
    note(new RunNote.Unmet(expected, actual));
    return unmet(actual);
  }
}

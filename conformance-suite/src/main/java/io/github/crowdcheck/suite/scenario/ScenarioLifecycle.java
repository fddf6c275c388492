package io.github.crowdcheck.suite.scenario;

import static java.util.Objects.requireNonNull;

import io.github.crowdcheck.mock.simpletcp.ModConnection;
import io.github.crowdcheck.suite.backend.Backend;
import io.github.crowdcheck.suite.backend.SimpleTcpBackend;
import io.github.crowdcheck.suite.catalog.Preconditions;
import io.github.crowdcheck.suite.catalog.Scenario;
import io.github.crowdcheck.suite.conversation.JudgedConversation;
import io.github.crowdcheck.suite.conversation.Stopwatch;
import io.github.crowdcheck.suite.conversation.UnreadMessages;
import io.github.crowdcheck.suite.mod.ModLauncher;
import io.github.crowdcheck.suite.mod.ModSupervisor;
import io.github.crowdcheck.suite.purchase.Buyer;
import io.github.crowdcheck.suite.result.ScenarioAborted;
import io.github.crowdcheck.suite.rules.AbortKind;
import io.github.crowdcheck.suite.rules.Attempts;
import io.github.crowdcheck.suite.rules.Level;
import io.github.crowdcheck.suite.rules.Reason;
import io.github.crowdcheck.suite.rules.RunNote;
import io.github.crowdcheck.suite.rules.RunNote.Mark;
import io.github.crowdcheck.suite.rules.effect.TimerRules;
import io.github.crowdcheck.suite.settings.Settings;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Gets the mod ready for each scenario, and leaves the game as the scenario found it. */
public final class ScenarioLifecycle {
  /** How long after its socket closes a crashing process may take to end. */
  static final Duration EXIT_DELAY = Duration.ofMillis(750);

  private final RunContext context;
  private final Settings settings;
  private final JudgedConversation conversation;
  private final Backend backend;
  private final Buyer purchases;
  private final ModLauncher launcher;
  private final ModSupervisor supervisor;
  private final ProofCollector proof;
  private final Repetition repetition;
  private final LeftoverEffects leftovers;
  private final Investigation investigation;
  private @Nullable Scenario scenario;
  private boolean once;
  private long firstEntry;
  private Duration judgedSince = Duration.ZERO;

  ScenarioLifecycle(
      RunContext context,
      ModLauncher launcher,
      ModSupervisor supervisor,
      Investigation investigation) {
    this.investigation = investigation;
    this.context = context;
    this.launcher = launcher;
    this.supervisor = supervisor;
    settings = context.settings();
    conversation = context.conversation();
    backend = context.backend();
    purchases = context.purchases();
    proof = new ProofCollector(context);
    repetition = new Repetition(conversation);
    leftovers = new LeftoverEffects(context, supervisor);
  }

  /** Gets the mod ready for the scenario, or ends it as skipped or blocked. */
  public void begin(Scenario next) {
    boolean rerun = scenario != null && scenario.id().equals(next.id());
    if (!rerun && conversation.hasBroken(TimerRules.PAUSE_REPORTED)) {
      context.profile().recordHiddenPause();
    }
    scenario = null;
    conversation.screenWith(traits -> {});
    Preconditions.missing(next, settings)
        .ifPresent(
            reason -> {
              throw ScenarioAborted.skipped(reason);
            });
    conversation.requireUncancelled();
    if (rerun) {
      conversation.awaitCalm();
    }
    firstEntry = conversation.transcript().size();
    conversation
        .transcript()
        .update(
            () -> {
              conversation.note(new RunNote.ScenarioBegan(next.id()));
              if (conversation.laterCopy() && !supervisor.reachable()) {
                conversation.note(Mark.RECOVERY);
              }
            });
    // If any purchase would break the mod, even the one that gets it ready must be left out.
    investigation.screen(Set.of(), next);
    scenario = next;
    purchases.forget(order -> true);
    context.game().beginScenario();
    proof.beginScenario();
    once = next.has(Preconditions.RELAUNCH);
    if (has("@timed")) {
      leftovers.end();
    }
    if (next.has(Preconditions.RELAUNCH) && supervisor.reachable()) {
      beginJudging();
    } else {
      ready();
      lookIntoFirstRefusal();
    }
    judgedSince = conversation.now();
    conversation.screenWith(
        traits -> {
          if (supervisor.working() && !once) {
            investigation.screen(traits, next);
          }
        });
    if (has("@timed") && !once && leftovers.stop()) {
      beginJudging();
    }
  }

  /** Finds out what broke the mod in the scenario that has just ended, if anything did. */
  public void investigate() {
    if (scenario != null && !conversation.cancelled()) {
      investigation.after(scenario, !once && !has("@login"));
    }
  }

  /**
   * Collects any evidence that the steps lack, leaves the game as the scenario found it, and has
   * the mod show that it survived.
   *
   * @param abort what ended the steps early, if anything did
   */
  public void end(@Nullable AbortKind abort) {
    if (scenario == null) {
      return;
    }
    boolean alive = false;
    try {
      try {
        if (abort == null) {
          requireProof();
        }
      } finally {
        restoreGame();
      }
      if ((abort == null || abort == AbortKind.SKIPPED)
          && !has(Preconditions.RELAUNCH)
          && supervisor.working()
          && backend.connected()
          && purchases.allAnswered()) {
        purchases.expectAlive();
        alive = true;
      }
    } finally {
      if (!alive) {
        supervisor.markSuspect();
      }
      if (has(Preconditions.RELAUNCH)) {
        supervisor.requireRelaunch();
      }
      backend.cancelPending();
      if (settings.launched() && !backend.connected() && !conversation.findings().isEmpty()) {
        conversation.await(() -> launcher.exitCode().isPresent(), EXIT_DELAY);
      }
      context.log().catchUp();
      conversation.note(Mark.SCENARIO_END);
      waitForMod(supervisor::check);
    }
  }

  private void restoreGame() {
    conversation.screenWith(traits -> {});
    backend.appear();
    backend.clearFaults();
    context.game().resume();
    purchases.settle(() -> backend.contact().filter(Backend.Contact::lacksPassword).isPresent());
    leftovers.cleanUp();
  }

  /** Ends the scenario unless it has, or can get, the evidence that it states. */
  public void requireProof() {
    proof.require(requireNonNull(scenario).proof());
  }

  public ProofCollector proof() {
    return proof;
  }

  /** Lets the rest of a SHOULD scenario fail, because only ordinary input follows. */
  public void judgeAsMust() {
    conversation.note(new RunNote.Input(Level.MUST, "", false));
  }

  /** Keeps the current scenario from being repeated. */
  public void neverRepeat() {
    once = true;
  }

  /** Returns what blocks the scenario that has just ended, if a stall has left it unclear. */
  public Optional<ScenarioAborted> stalled() {
    return scenario != null && conversation.unclearAfterStall()
        ? Optional.of(
            ScenarioAborted.disturbed(
                "CrowdCheck itself stalled, and that could explain what it saw here. Run the"
                    + " scenario again when the machine is less busy."))
        : Optional.empty();
  }

  /**
   * Whether the scenario that has just ended should run again, as what went wrong in it may be
   * chance.
   */
  public boolean needsRepeat(@Nullable ScenarioAborted abort, int attempts, Duration took) {
    if (scenario == null || conversation.cancelled()) {
      return false;
    }
    if (conversation.unclearAfterStall()) {
      return attempts < Attempts.MAX
          && supervisor.reachable()
          && (!once || has(Preconditions.RELAUNCH));
    }
    // A stall gives the mod more time, so it can also hide a fault.
    return !once
        && supervisor.working()
        && (repetition.needed(abort, attempts, took)
            || (attempts == 1 && conversation.stalledSince(firstEntry)));
  }

  /** Returns when the mod was ready for the current scenario's first step. */
  public Duration judgedSince() {
    return judgedSince;
  }

  /** Whether the current scenario has begun in the transcript. */
  public boolean begun() {
    return scenario != null;
  }

  /** Returns the folder of the current scenario's file, from which its relative paths start. */
  public Path featureFolder() {
    return Objects.requireNonNullElse(
            Path.of(requireNonNull(scenario).file().name()).getParent(), Path.of(""))
        .toAbsolutePath();
  }

  /** Has the mod connected, or ends the scenario. */
  public void connect() {
    if (has(Preconditions.RELAUNCH)) {
      ready();
    } else if (!backend.connected()) {
      expectReturn();
    }
  }

  /** Gets a mod back that has been broken, in the middle of a scenario. */
  public void recover() {
    context.game().resume();
    supervisor.markSuspect();
    ready();
  }

  /** Waits for the mod to come back after the app dropped it. */
  public void expectReturn() {
    waitForMod(() -> supervisor.expectReturn(this::beginJudging));
  }

  /** Starts the game afresh, and judges it from its first byte. */
  public void launch() {
    requireCommand();
    conversation.note(Mark.RECOVERY);
    launcher.end();
    beginJudging();
    launcher.start();
  }

  /** Asks the game to end, as closing its window does, and waits until it has. */
  public void quit() {
    requireCommand();
    conversation.note(Mark.QUIT);
    launcher.close();
  }

  /** Waits for the condition for as long as a launch may take, unless the mod exits. */
  public boolean awaitLaunched(BooleanSupplier condition) {
    waitForMod(
        () ->
            conversation.await(
                () -> condition.getAsBoolean() || launcher.exitCode().orElse(0) != 0,
                settings.connectTimeout()));
    return conversation.read(condition::getAsBoolean);
  }

  /** Gets a connection on which the mod has asked for the password and the app has not answered. */
  public ModConnection freshConnection() {
    SimpleTcpBackend app = context.simpleTcp();
    if (!app.login().expected()) {
      throw ScenarioAborted.skipped(
          settings.password().isEmpty()
              ? Preconditions.PASSWORD
              : Reason.untested("The mod does not ask for a password."));
    }
    supervisor.markSuspect();
    waitForMod(supervisor::freshConnection);
    app.login().holdBack();
    beginJudging();
    return app.mod();
  }

  /** Returns the duration to buy, lengthened where the scenario has the game paused slowly. */
  public Duration lengthened(Duration duration) {
    if (has("@cancel")) {
      // The effect must last longer than two polls and the tolerance for a slow mod.
      return duration.plusSeconds(Math.round(purchases.slowest().toMillis() * 4 / 1000.0));
    }
    return has("@pause") ? duration.plus(context.game().allowance()) : duration;
  }

  private void ready() {
    waitForMod(supervisor::ready);
    context.log().catchUp();
    conversation.transcript().update(() -> context.unread().from(UnreadMessages.MOD).clear());
    purchases.forget(order -> true);
    beginJudging();
  }

  private void requireCommand() {
    if (!settings.launched()) {
      throw ScenarioAborted.skipped(Preconditions.LAUNCHED);
    }
    supervisor.requireRelaunch();
  }

  private void lookIntoFirstRefusal() {
    once |= investigation.afterFirstAnswer();
    if (!purchases.placed().isEmpty()) {
      purchases.forget(order -> true);
      beginJudging();
    }
  }

  private void beginJudging() {
    conversation.note(
        scenario == null
            ? new RunNote.Input(Level.MUST, "", false)
            : new RunNote.Input(
                scenario.level(settings), scenario.fix(), scenario.has("@realistic")));
  }

  private boolean has(String tag) {
    return requireNonNull(scenario).has(tag);
  }

  private void waitForMod(Runnable work) {
    conversation.stopwatch().during(Stopwatch.Purpose.MEETING, work);
  }
}

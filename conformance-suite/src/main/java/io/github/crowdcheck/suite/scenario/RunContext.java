package io.github.crowdcheck.suite.scenario;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.crowdcheck.suite.backend.Backend;
import io.github.crowdcheck.suite.backend.CloudBackend;
import io.github.crowdcheck.suite.backend.Ports;
import io.github.crowdcheck.suite.backend.SimpleTcpBackend;
import io.github.crowdcheck.suite.catalog.Preconditions;
import io.github.crowdcheck.suite.conversation.JudgedConversation;
import io.github.crowdcheck.suite.conversation.UnreadMessages;
import io.github.crowdcheck.suite.diagnosis.CloudAdvice;
import io.github.crowdcheck.suite.diagnosis.KnownTriggers;
import io.github.crowdcheck.suite.diagnosis.SimpleTcpAdvice;
import io.github.crowdcheck.suite.mod.ConnectionAdvice;
import io.github.crowdcheck.suite.mod.EarlyCallers;
import io.github.crowdcheck.suite.mod.GameControl;
import io.github.crowdcheck.suite.mod.GameLog;
import io.github.crowdcheck.suite.mod.GamePauser;
import io.github.crowdcheck.suite.mod.ModLauncher;
import io.github.crowdcheck.suite.mod.ModOutput;
import io.github.crowdcheck.suite.mod.ModSupervisor;
import io.github.crowdcheck.suite.profile.ModProfile;
import io.github.crowdcheck.suite.purchase.Buyer;
import io.github.crowdcheck.suite.purchase.SuccessSeeker;
import io.github.crowdcheck.suite.result.Difference;
import io.github.crowdcheck.suite.result.EffectTrial;
import io.github.crowdcheck.suite.result.ScenarioAborted;
import io.github.crowdcheck.suite.rules.RunNote.Mark;
import io.github.crowdcheck.suite.settings.Settings;
import io.github.crowdcheck.suite.side.SideChannels;
import io.github.crowdcheck.suite.text.Durations;
import io.github.crowdcheck.suite.text.UsageException;
import java.io.BufferedReader;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The parts that one copy of the mod is tested with. It only puts them together and closes them.
 */
public final class RunContext implements AutoCloseable {
  private final Settings settings;
  private final JudgedConversation conversation;
  private final Consumer<String> notices;
  private final @Nullable SimpleTcpBackend simpleTcp;
  private final @Nullable CloudBackend cloud;
  private final Backend backend;
  private final ConnectionAdvice advice;
  private final SideChannels channels;
  private final UnreadMessages unread;
  private final ModProfile profile;
  private final Buyer purchases;
  private final SuccessSeeker successes;
  private final ModLauncher launcher;
  private final GameLog log;
  private final GamePauser game;
  private final TimedEffects timers;
  private final Performer performer;
  private final ScenarioLifecycle scenario;
  private final Runnable endStallWatch;
  private final List<Difference> differences = new ArrayList<>();
  private final List<EffectTrial> trials = new ArrayList<>();

  private RunContext(
      Settings settings,
      JudgedConversation conversation,
      Consumer<String> notices,
      BufferedReader keyboard,
      KnownTriggers known) {
    this.settings = settings;
    this.conversation = conversation;
    this.notices = notices;
    if (settings.connector().cloud()) {
      simpleTcp = null;
      backend = cloud = new CloudBackend(settings, conversation);
      advice = new CloudAdvice(settings, conversation, cloud, notices);
    } else {
      InetSocketAddress address = Ports.ofApp(settings);
      SimpleTcpAdvice appAdvice = new SimpleTcpAdvice(settings, conversation, address);
      try {
        backend = simpleTcp = new SimpleTcpBackend(settings, conversation, address);
      } catch (IOException e) {
        throw appAdvice.unusablePort(e);
      }
      cloud = null;
      appAdvice.about(simpleTcp.app());
      advice = appAdvice;
    }
    profile = new ModProfile(conversation.orders(), settings.responseTimeout());
    conversation.follow(profile);
    purchases = new Buyer(settings, conversation, backend, profile);
    successes = new SuccessSeeker(settings, conversation, purchases, profile, notices);
    channels =
        new SideChannels(
            conversation.transcript(),
            settings.host(),
            Durations.min(settings.connectTimeout(), settings.reconnectTimeout()));
    unread =
        new UnreadMessages(settings.connector().webSocket() ? UTF_8 : settings.app().encoding());
    conversation.transcript().subscribe(unread);
    launcher = new ModLauncher(settings, conversation, backend, channels::environment);
    log = new GameLog(settings, conversation, launcher.output());
    GameControl control =
        switch (settings.gameControl()) {
          case STDIN -> GameControl.stdin(launcher::current);
          case COMMAND -> GameControl.command(settings, backend.environment());
          case WEBSOCKET -> GameControl.sideChannel(settings.channels(), channels);
          case PROMPT, NONE -> GameControl.prompt(keyboard, notices);
        };
    game = new GamePauser(settings.gameControl(), control, conversation);
    timers = new TimedEffects(conversation, backend, purchases, game, profile, settings);
    performer = new Performer(this);
    ModSupervisor supervisor =
        new ModSupervisor(
            settings, conversation, backend, advice, purchases, launcher, profile, notices);
    scenario =
        new ScenarioLifecycle(
            this, launcher, supervisor, new Investigation(this, supervisor, known));
    endStallWatch = conversation.transcript().watchStalls();
  }

  /**
   * Starts the mock, and launches the mod if there is a command.
   *
   * @param notices where to tell the user what is being waited for
   * @throws UsageException if the port or the command cannot be used
   */
  public static RunContext open(
      Settings settings,
      JudgedConversation conversation,
      Consumer<String> notices,
      BufferedReader keyboard,
      KnownTriggers known) {
    if (conversation.laterCopy()) {
      conversation.note(Mark.RECOVERY);
    }
    EarlyCallers early = new EarlyCallers(settings, conversation);
    RunContext context = new RunContext(settings, conversation, notices, keyboard, known);
    try {
      settings.channels().all().forEach(context::openChannel);
      if (settings.launched()) {
        early.requireNone();
        context.launcher.launch();
      } else {
        context.advice.directions().forEach(notices);
      }
      return context;
    } catch (UsageException e) {
      context.close();
      throw e;
    }
  }

  private void openChannel(String name, String where) {
    try {
      channels.define(name, where);
    } catch (IOException | InterruptedException e) {
      throw new UsageException(
          "Cannot host the side channel " + name + "=" + where + ": " + e.getMessage(), e);
    }
  }

  public Settings settings() {
    return settings;
  }

  public JudgedConversation conversation() {
    return conversation;
  }

  public Backend backend() {
    return backend;
  }

  /** Returns the SimpleTCP app, or skips the scenario on another connector. */
  public SimpleTcpBackend simpleTcp() {
    return Optional.ofNullable(simpleTcp)
        .orElseThrow(() -> ScenarioAborted.skipped(Preconditions.SIMPLE_TCP));
  }

  /** Returns the cloud, or skips the scenario on another connector. */
  public CloudBackend cloud() {
    return Optional.ofNullable(cloud)
        .orElseThrow(() -> ScenarioAborted.skipped(Preconditions.CLOUD));
  }

  public ConnectionAdvice advice() {
    return advice;
  }

  public ScenarioLifecycle scenario() {
    return scenario;
  }

  public ModProfile profile() {
    return profile;
  }

  public Buyer purchases() {
    return purchases;
  }

  public SuccessSeeker successes() {
    return successes;
  }

  public GamePauser game() {
    return game;
  }

  public TimedEffects timers() {
    return timers;
  }

  public Performer performer() {
    return performer;
  }

  public SideChannels channels() {
    return channels;
  }

  public UnreadMessages unread() {
    return unread;
  }

  public GameLog log() {
    return log;
  }

  public ModOutput output() {
    return launcher.output();
  }

  /** Tells the user something. */
  public void notice(String text) {
    notices.accept(text);
  }

  public void record(Difference difference) {
    differences.add(difference);
  }

  /** Adds a row to the table of the pack's effects. */
  public void record(EffectTrial trial) {
    trials.add(trial);
  }

  public List<Difference> differences() {
    return List.copyOf(differences);
  }

  public List<EffectTrial> trials() {
    return List.copyOf(trials);
  }

  @Override
  public void close() {
    conversation.note(Mark.END);
    endStallWatch.run();
    launcher.expectExit();
    game.close();
    log.awaitLateLines();
    backend.disappear();
    backend.hangUp();
    launcher.close();
    log.close();
    backend.close();
    channels.close();
  }
}

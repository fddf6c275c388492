package io.github.crowdcheck.suite.rules;

/** The names of the notes that a run puts in the transcript, and the keys of their values. */
public final class Notes {
  /** The run's settings. */
  public static final String RUN = "run";

  /** A scenario begins; {@link #ID}. */
  public static final String SCENARIO = "scenario";

  /** The mod is ready and the scenario's own input follows; {@link #LEVEL}, {@link #FIX}. */
  public static final String INPUT = "input";

  public static final String SCENARIO_END = "scenario-end";

  /** The kit is getting the mod back. Nothing is judged until the next {@link #INPUT}. */
  public static final String RECOVERY = "recovery";

  /** The mod speaks another transport, so nothing that it did counts against it. */
  public static final String WRONG_CONNECTOR = "wrong-connector";

  /**
   * What follows is the conversation of another copy of the mod, judged on its own; {@link #ID}.
   */
  public static final String COPY = "copy";

  /** The run is over. */
  public static final String END = "end";

  /** Only shows that time has passed, so that a deadline can expire in silence. */
  public static final String CLOCK = "clock";

  /** The game has been asked to pause. It does so at some time after this. */
  public static final String PAUSE = "pause";

  /** The game has been asked to resume. */
  public static final String RESUME = "resume";

  public static final String MOD_LAUNCHED = "mod-launched";

  /** The launched process ended by itself; {@link #CODE}. */
  public static final String MOD_EXITED = "mod-exited";

  /** The mod did not connect or poll again; {@link #EXPECTED}, {@link #WAITED}. */
  public static final String NO_RECONNECT = "no-reconnect";

  /** The kit gave up on getting an effect to start; {@link #CODE}, {@link #WAITED}. */
  public static final String NO_START = "no-start";

  /** The mod did not ask for the password; {@link #WAITED}. */
  public static final String NO_LOGIN_PROMPT = "no-login-prompt";

  /** The mod neither accepted nor refused the login; {@link #WAITED}. */
  public static final String NO_LOGIN_VERDICT = "no-login-verdict";

  /** The next login carries a wrong password. */
  public static final String WRONG_PASSWORD = "wrong-password";

  /** The next login carries the right digest without its leading zeros. */
  public static final String UNPADDED_DIGEST = "unpadded-digest";

  /** The next purchase is an ordinary one, made to compare with or to see that the mod lives. */
  public static final String PROBE = "probe";

  /** The scenario's purchases have been repeated between probes, and can be compared. */
  public static final String COMPARE = "compare";

  /** The game is being closed on purpose. */
  public static final String QUIT = "quit";

  /**
   * The scenario ended early; the kind of halt as {@link #LEVEL}, and the reason as {@link
   * #ACTUAL}.
   */
  public static final String HALTED = "halted";

  /** The next purchase is of an effect that the pack sells; {@link #CHOICES}. */
  public static final String FROM_PACK = "from-pack";

  /** The service has been told to be slow or to fail, for the rest of the scenario. */
  public static final String HINDERED = "hindered";

  /**
   * A session runs, but the mod neither subscribes to its effects nor polls for them; {@link
   * #WAITED}.
   */
  public static final String NOT_LISTENING = "not-listening";

  /** An answer that the service failed to take has not come again; {@link #WAITED}. */
  public static final String NOT_RESENT = "not-resent";

  /** The mod has had time to put the menu back as it was. */
  public static final String MENU_DUE = "menu-due";

  /** A step's own expectation was not met; {@link #EXPECTED}, {@link #ACTUAL}. */
  public static final String UNMET = "unmet";

  /** Set on a halt that came from outside, which voids the scenario's findings. */
  public static final String CUT_SHORT = "cut-short";

  public static final String ID = "id";
  public static final String LEVEL = "level";
  public static final String FIX = "fix";
  public static final String CODE = "code";
  public static final String CHOICES = "choices";
  public static final String WAITED = "waited";
  public static final String EXPECTED = "expected";
  public static final String ACTUAL = "actual";

  private Notes() {}
}

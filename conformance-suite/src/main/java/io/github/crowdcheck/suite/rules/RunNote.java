package io.github.crowdcheck.suite.rules;

import io.github.crowdcheck.mock.transcript.TypedNote;
import io.github.crowdcheck.mock.transcript.TypedNote.StoredAs;

/**
 * What a run notes in the transcript for the rules: facts that the wire does not show. Stored
 * transcripts hold these by name, so a name or a key never changes.
 */
public sealed interface RunNote extends TypedNote {
  /** The notes that have no values. */
  enum Mark implements RunNote {
    SCENARIO_END,
    /** The kit is getting the mod back. Nothing is judged until the next {@link Input}. */
    RECOVERY,
    /** The mod speaks another transport, so nothing that it did counts against it. */
    WRONG_CONNECTOR,
    /** The run is over. */
    END,
    /** Only shows that time has passed, so that a deadline can expire in silence. */
    CLOCK,
    /** The game has been asked to pause. It does so at some time after this. */
    PAUSE,
    /** The game has been asked to resume. */
    RESUME,
    MOD_LAUNCHED,
    /** What the game's log holds so far has been read. */
    LOG_READ,
    /** The game's log is read no further. */
    LOG_END,
    /** The next message is a routine poll of the game's state, and not a scenario's input. */
    POLL,
    /** The next login carries a wrong password. */
    WRONG_PASSWORD,
    /** The next login carries the right digest without its leading zeros. */
    UNPADDED_DIGEST,
    /** The next purchase is an ordinary one, made to compare with or to see that the mod lives. */
    PROBE,
    /** The scenario's purchases have been repeated between probes, and can be compared. */
    COMPARE,
    /** From here on, an ordinary purchase has all the keys that the real app sends. */
    FULL_SHAPE,
    /** What follows is an experiment. It is judged, but its findings are not the scenario's. */
    EXPERIMENT_BEGAN,
    /** An experiment is over, so the answers that it still lacks are not waited for. */
    NO_ANSWER,
    /** The game is being closed on purpose. */
    QUIT,
    /** The service has been told to be slow or to fail, for the rest of the scenario. */
    HINDERED,
    /** The mod has had time to start a session with a token in the URL alphabet, and has not. */
    TOKEN_UNUSED,
    /** The mod has had time to act on the refusal of its token. */
    RENEWAL_DUE,
    /** The mod has had time to put the menu back as it was. */
    MENU_DUE
  }

  @StoredAs("scenario")
  record ScenarioBegan(String id) implements RunNote {}

  /**
   * The mod is ready, and the scenario's own input follows.
   *
   * @param fix the scenario's advice for a symptom, or an empty string
   * @param realistic whether the input of a SHOULD scenario is something that really happens
   */
  record Input(Level level, String fix, boolean realistic) implements RunNote {}

  /** What follows is the conversation of another copy of the mod, judged on its own. */
  record Copy(long id) implements RunNote {}

  /** The launched process ended, and not at the kit's request. */
  record ModExited(long code) implements RunNote {
    /** Whether the code is that of SIGINT, SIGKILL or SIGTERM, none of which a crash sends. */
    public boolean killed() {
      return code == 130 || code == 137 || code == 143;
    }
  }

  /** The mod did not connect or poll again. */
  record NoReconnect(String expected, String waited) implements RunNote {}

  /** A session runs, but the mod neither subscribes to its effects nor polls for them. */
  record NotListening(String expected, String waited) implements RunNote {}

  /** The kit gave up on getting an effect to start. */
  record NoStart(String code, String waited) implements RunNote {}

  /** The mod did not ask for the password. */
  record NoLoginPrompt(String waited) implements RunNote {}

  /** The mod neither accepted nor refused the login. */
  record NoLoginVerdict(String waited) implements RunNote {}

  /** The mod answers purchases, but no pong has come with the payload of the latest ping. */
  record NoPong(String waited) implements RunNote {}

  /** An answer that the service failed to take has not come again. */
  record NotResent(String waited) implements RunNote {}

  /**
   * The next purchase is of an effect that the pack sells, with this quantity and these options.
   */
  record FromPack(String choices) implements RunNote {}

  /** CrowdCheck is about to perform an action, which is given as JSON. */
  record Acting(String action) implements RunNote {}

  /** What the experiments have found about the scenario's symptom, as JSON. */
  record Diagnosed(String scenario, String diagnosis) implements RunNote {}

  /**
   * The game is started again.
   *
   * @param broken whether that is because it had crashed or stopped answering
   */
  record Relaunch(String why, boolean broken) implements RunNote {}

  /** A step's own expectation was not met. */
  record Unmet(String expected, String actual) implements RunNote {}

  /**
   * The scenario ended early. This is how a {@link Reason} is stored.
   *
   * @param cutShort whether that came from outside, which voids the scenario's findings
   */
  @StoredAs("halted")
  record Aborted(
      @StoredAs("level") AbortKind kind,
      @StoredAs("actual") String reason,
      boolean cutShort,
      boolean forAnotherMod,
      String causeId)
      implements RunNote {}

  /**
   * The game's log is searched for the effects that were applied.
   *
   * @param inherited whether the game may still hold back lines from before the run
   */
  record LogWatched(String pattern, boolean inherited) implements RunNote {}

  /** A line of the game's log that shows no effect. */
  record LogLine(String text) implements RunNote {}

  /**
   * A line of the game's log that shows an effect.
   *
   * @param id the request's id, or an empty string
   */
  record Applied(String code, String id, String text) implements RunNote {}

  /** Lines of the game's log may have been missed. */
  record LogGap(String why) implements RunNote {}

  /** A message on a side channel, from {@code kit} or {@code peer}. */
  @StoredAs("side-channel")
  record SideMessage(String channel, String from, String text) implements RunNote {
    public boolean fromKit() {
      return from.equals("kit");
    }
  }
}

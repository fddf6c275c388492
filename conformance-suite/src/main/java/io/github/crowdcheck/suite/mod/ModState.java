package io.github.crowdcheck.suite.mod;

/**
 * The mod's state, which decides what has to be done before the next scenario.
 *
 * <pre>
 * NEW      met: READY
 * READY    doubt: SUSPECT    broken: BROKEN    ended: ENDED
 * SUSPECT  working: READY    broken: BROKEN    ended: ENDED
 * BROKEN   working: READY
 * ENDED    working: READY
 * any      lost: GONE
 * </pre>
 */
enum ModState {
  /** It has not connected yet. */
  NEW,
  /** It answered when it was last asked. */
  READY,
  /** A scenario may have broken it, so it must answer a purchase before the next. */
  SUSPECT,
  /** It has crashed or stopped answering, and has been waited for. */
  BROKEN,
  /** A scenario has ended the launched game or its session, so it is not waited for. */
  ENDED,
  /** It is out of reach for the rest of the run. */
  GONE;

  /** What can happen to the mod. */
  enum Event {
    MET,
    WORKING,
    DOUBT,
    BROKEN,
    ENDED,
    LOST
  }

  /** What gets the mod ready. */
  enum Action {
    MEET,
    NOTHING,
    CHECK,
    RESTART,
    RELAUNCH,
    GIVE_UP
  }

  ModState after(Event event) {
    if (this == GONE || event == Event.LOST) {
      return GONE;
    }
    if (this == NEW) {
      return event == Event.MET ? READY : NEW;
    }
    return switch (event) {
      case WORKING -> READY;
      case DOUBT -> this == READY ? SUSPECT : this;
      case BROKEN -> this == ENDED ? ENDED : BROKEN;
      case ENDED -> ENDED;
      case MET, LOST -> this;
    };
  }

  /**
   * Returns what to do before a scenario.
   *
   * @param backedOff whether a launched mod now takes longer to come back than to start
   */
  Action next(boolean connected, boolean backedOff) {
    return switch (this) {
      case NEW -> Action.MEET;
      case READY -> backedOff ? Action.RELAUNCH : Action.NOTHING;
      case SUSPECT -> Action.CHECK;
      case BROKEN -> Action.RESTART;
      case ENDED -> connected ? Action.CHECK : Action.RELAUNCH;
      case GONE -> Action.GIVE_UP;
    };
  }
}

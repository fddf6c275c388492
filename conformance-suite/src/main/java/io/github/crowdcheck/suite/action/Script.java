package io.github.crowdcheck.suite.action;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/**
 * A list of actions with what the mod has to do in between. The same script is played to a mod and
 * written as Gherkin, so a reproducer does what the experiment did.
 */
public record Script(List<Line> lines) {
  /** What the mod has to do before the script goes on. */
  public enum Expectation {
    /** Respond to each request, if only with Wait. */
    RESPONSES,
    /** Make the call that the service is set to fail. */
    FAILED_CALL,
    RETURN,
    /** Answer one more ordinary purchase. */
    SURVIVAL
  }

  /** An action, and what is expected after it. */
  public record Line(Action action, List<Expectation> then) {}

  /**
   * Returns the script of the actions. It leaves the game running and the service working, and it
   * waits for the mod's return wherever the next action needs a connection.
   *
   * @param cloud whether the mod may hold a purchase back in silence while the game is paused
   */
  public static Script of(List<Action> actions, boolean cloud) {
    Builder script = new Builder(cloud);
    actions.forEach(script::add);
    return script.finish();
  }

  /** Returns the actions, among them those that the script has added to clean up. */
  public List<Action> actions() {
    return lines.stream().map(Line::action).toList();
  }

  private static final class Builder {
    private final boolean cloud;
    private final List<Line> lines = new ArrayList<>();
    private boolean paused;
    private boolean away;
    private boolean dropped;
    private boolean failing;
    private boolean callFails;

    Builder(boolean cloud) {
      this.cloud = cloud;
    }

    void add(Action action) {
      if (action instanceof Action.Pause || action instanceof Action.Resume) {
        if (paused != action instanceof Action.Pause) {
          paused = !paused;
          append(action);
        }
      } else if (action.equals(new Action.Outage(false))) {
        endOutage();
      } else if (action instanceof Action.ServiceFault fault) {
        addFault(fault);
      } else if (action instanceof Action.Wait || action instanceof Action.AwaitTimers) {
        append(action);
      } else {
        reconnect();
        append(action);
        away = action instanceof Action.Outage;
        dropped = away || action instanceof Action.Drop;
        if (action instanceof Action.Send send
            && send.needsAnswer()
            && !(cloud && paused)
            && !failing) {
          expect(Expectation.RESPONSES);
        }
      }
    }

    private void addFault(Action.ServiceFault fault) {
      if (fault.kind() == Action.ServiceFault.Kind.NONE) {
        recover();
        return;
      }
      reconnect();
      append(fault);
      // The next handshake is refused only once, so the service recovers by itself.
      failing |=
          fault.kind().isFailure()
              && fault.kind() != Action.ServiceFault.Kind.NEXT_HANDSHAKE_REFUSED;
      callFails |= fault.kind().isFailure() && !fault.detail().isEmpty();
    }

    private void recover() {
      if (failing) {
        if (callFails) {
          expect(Expectation.FAILED_CALL);
        }
        append(Action.ServiceFault.Kind.NONE.fault());
        dropped = true;
      }
      failing = false;
      callFails = false;
    }

    private void endOutage() {
      if (away) {
        append(new Action.Outage(false));
      }
      away = false;
    }

    private void reconnect() {
      endOutage();
      if (dropped) {
        recover();
        expect(Expectation.RETURN);
      }
      dropped = false;
    }

    Script finish() {
      recover();
      reconnect();
      add(new Action.Resume());
      if (lines.isEmpty()) {
        append(new Action.Wait(Duration.ZERO));
      }
      expect(Expectation.SURVIVAL);
      return new Script(List.copyOf(lines));
    }

    private void append(Action action) {
      lines.add(new Line(action, new ArrayList<>()));
    }

    private void expect(Expectation expectation) {
      lines.get(lines.size() - 1).then().add(expectation);
    }
  }
}

package io.github.crowdcheck.suite.action;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.node.TextNode;
import io.github.crowdcheck.mock.cloud.state.Faults;
import io.github.crowdcheck.suite.action.Script.Expectation;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Writes actions in the bundled vocabulary. Running the steps performs the same actions again. */
public final class GherkinWriter {
  private final RequestFormat format;
  private final SendWording sends;

  public GherkinWriter(RequestFormat format) {
    this.format = format;
    sends = new SendWording(format);
  }

  /** Returns the steps of a scenario. A step with a doc string has several lines. */
  public List<String> steps(Script script) {
    List<String> steps = new ArrayList<>(List.of("Given a connected mod"));
    List<Script.Line> lines = script.lines();
    for (int at = 0; at < lines.size(); ) {
      Optional<Fold> fold = fold(lines.subList(at, lines.size()));
      at += fold.map(Fold::lines).orElse(1);
      Script.Line last = lines.get(at - 1);
      if (!last.action().equals(new Action.Wait(Duration.ZERO))) {
        steps.add("When " + fold.map(Fold::step).orElseGet(() -> step(last.action())));
      }
      last.then().forEach(expected -> steps.add("Then " + step(expected)));
    }
    for (int at = steps.size() - 1; at > 0; at--) {
      if (steps.get(at).regionMatches(0, steps.get(at - 1), 0, "When".length())) {
        steps.set(at, "And" + steps.get(at).substring("When".length()));
      }
    }
    return steps;
  }

  /** Returns the tags that the actions need, so that a run skips them or orders them rightly. */
  public static List<String> tags(List<Action> actions) {
    boolean drops =
        actions.stream()
            .anyMatch(action -> action instanceof Action.Drop || action instanceof Action.Outage);
    return Stream.of(
            actions.contains(new Action.Pause()) ? "@pause" : "", drops ? "@drops-connection" : "")
        .filter(tag -> !tag.isEmpty())
        .toList();
  }

  public String step(Expectation expectation) {
    return switch (expectation) {
      case RESPONSES -> "the mod responds to each request";
      case FAILED_CALL -> "the mod has run into that";
      case RETURN -> "the mod comes back";
      case SURVIVAL -> "the mod still answers a purchase";
    };
  }

  /** Returns the step without its keyword. */
  public String step(Action action) {
    String sender = format.cloud() ? "the service" : "the app";
    if (action instanceof Action.Send send) {
      return sends.step(send);
    } else if (action instanceof Action.Ping ping) {
      return "the app sends a WebSocket ping"
          + (ping.payload().isEmpty() ? "" : " with the payload \"" + bytes(ping.payload()) + "\"");
    } else if (action instanceof Action.Cancel cancel) {
      return cancel.later() == 0
          ? "the service cancels the purchase"
          : "the service cancels the purchase before the last " + cancel.later();
    } else if (action instanceof Action.Wait wait) {
      return SendWording.time(wait.time()) + (wait.time().toMillis() == 1000 ? " passes" : " pass");
    } else if (action instanceof Action.Drop drop) {
      return sender
          + (drop.reset() ? " resets" : " closes")
          + " the connection"
          + (drop.midRequest() ? " in the middle of a request" : "");
    } else if (action instanceof Action.Outage outage) {
      return sender + (outage.begins() ? " goes away" : " is back");
    } else if (action instanceof Action.ServiceFault fault) {
      return step(fault);
    } else if (action instanceof Action.AwaitTimers) {
      return "each effect runs its course";
    }
    return "the game is " + (action instanceof Action.Pause ? "paused" : "resumed");
  }

  private static String step(Action.ServiceFault fault) {
    String path = TextNode.valueOf(fault.detail()).toString();
    String failure =
        fault.amount() == Faults.DROP ? "a dropped connection" : "status " + fault.amount();
    return switch (fault.kind()) {
      case NEXT_CALL_FAILS -> "the next call to " + path + " fails with " + failure;
      case CALLS_FAIL -> "calls to " + path + " fail with " + failure;
      case CALLS_ARE_SLOW ->
          "calls to " + path + " take " + SendWording.time(Duration.ofMillis(fault.amount()));
      case NEXT_HANDSHAKE_REFUSED -> "the service refuses the next handshake";
      case NEW_SOCKETS_CLOSED -> "the service closes each new connection at once";
      case NO_PONGS -> "the service answers no ping";
      case NO_ECHOES -> "the service does not echo answers";
      case POLLS_HAVE_MORE ->
          "every poll and each of its entries also have " + SendWording.escaped(fault.detail());
      case NONE -> "the service recovers";
    };
  }

  /** One step that stands for several lines of a script. */
  private record Fold(String step, int lines) {}

  /** Folds the repeats at the start of the lines into one step, if there is a step for them. */
  private Optional<Fold> fold(List<Script.Line> lines) {
    Action first = lines.get(0).action();
    if (first instanceof Action.Drop drop && !drop.midRequest()) {
      int times = repeats(lines, List.of(new Script.Line(drop, List.of(Expectation.RETURN))));
      String step = drop.reset() ? "the app resets " : "the app closes ";
      return Optional.of(new Fold(step + times + " connections in a row", times))
          .filter(fold -> times > 1);
    }
    if (!(first instanceof Action.Send send
        && send.messages().stream().findFirst().orElse(null) instanceof Message.Request request
        && send.equals(Action.Send.buy(request.effect())))) {
      return Optional.empty();
    }
    Script.Line buy = new Script.Line(send, List.of(Expectation.RESPONSES));
    List<Script.Line> round =
        request.effect().duration() == null
            ? List.of(buy)
            : List.of(buy, new Script.Line(new Action.AwaitTimers(), List.of()));
    int times = repeats(lines, round);
    return sends
        .lasting(request.effect())
        .filter(effect -> times > 1)
        .map(
            effect ->
                new Fold(
                    "viewers buy " + effect + " " + times + " times, one after another",
                    times * round.size()));
  }

  /** Counts the rounds at the start of the lines. The last one may expect more at its end. */
  private static int repeats(List<Script.Line> lines, List<Script.Line> round) {
    int size = round.size();
    for (int times = 0; ; times++) {
      List<Script.Line> next = lines.stream().skip((long) times * size).limit(size).toList();
      if (!next.equals(round)) {
        boolean last =
            next.size() == size
                && next.subList(0, size - 1).equals(round.subList(0, size - 1))
                && next.get(size - 1).action().equals(round.get(size - 1).action());
        return last ? times + 1 : times;
      }
    }
  }

  private static String bytes(String latin) {
    return latin
        .chars()
        .mapToObj(
            value ->
                Character.toString(value).matches("\\w")
                    ? Character.toString(value)
                    : "\\x%02x".formatted(value))
        .collect(joining());
  }
}

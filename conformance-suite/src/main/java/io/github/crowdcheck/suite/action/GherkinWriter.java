package io.github.crowdcheck.suite.action;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.node.TextNode;
import io.github.crowdcheck.mock.cloud.state.Faults;
import io.github.crowdcheck.mock.effect.Effect;
import io.github.crowdcheck.suite.action.Script.Expectation;
import io.github.crowdcheck.suite.rules.effect.Order;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Writes actions in the bundled vocabulary. Running the steps performs the same actions again. Text
 * from a mod or a pack stays text: it is either plain, or written as escaped JSON.
 */
public final class GherkinWriter {
  /** Text that can stand between double quotes in a step, with nothing escaped. */
  private static final Pattern PLAIN = Pattern.compile("[^\"\\\\$\\p{C}\\p{Zl}\\p{Zp}]+");

  private static final Pattern UNSAFE = Pattern.compile("\\$(?!id\\b)|[\\p{C}\\p{Zl}\\p{Zp}]");

  private final RequestFormat format;

  public GherkinWriter(RequestFormat format) {
    this.format = format;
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
      return named(send).orElseGet(() -> spelledOut(send));
    } else if (action instanceof Action.Ping ping) {
      return "the app sends a WebSocket ping"
          + (ping.payload().isEmpty() ? "" : " with the payload \"" + bytes(ping.payload()) + "\"");
    } else if (action instanceof Action.Cancel cancel) {
      return cancel.later() == 0
          ? "the service cancels the purchase"
          : "the service cancels the purchase before the last " + cancel.later();
    } else if (action instanceof Action.Wait wait) {
      return time(wait.time()) + (wait.time().toMillis() == 1000 ? " passes" : " pass");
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
          "calls to " + path + " take " + time(Duration.ofMillis(fault.amount()));
      case NEXT_HANDSHAKE_REFUSED -> "the service refuses the next handshake";
      case NEW_SOCKETS_CLOSED -> "the service closes each new connection at once";
      case NO_PONGS -> "the service answers no ping";
      case NO_ECHOES -> "the service does not echo answers";
      case POLLS_HAVE_MORE ->
          "every poll and each of its entries also have " + escaped(fault.detail());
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
    return lasting(request.effect())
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

  /** Returns the step for the send, if the vocabulary has words for it. */
  private Optional<String> named(Action.Send send) {
    List<Message> distinct = send.messages().stream().distinct().toList();
    if (distinct.size() != 1) {
      return Optional.empty();
    }
    if (send.equals(Action.Send.of(distinct.get(0)))) {
      return distinct.get(0) instanceof Message.Request request
          ? single(request).or(() -> asText(request))
          : distinct.get(0) instanceof Message.Text text ? asText(text) : Optional.empty();
    }
    if (!(distinct.get(0) instanceof Message.Request request)
        || !request.equals(Message.Request.start(request.effect()))
        || !send.cuts().equals(Cuts.at(send.cuts().place()))) {
      return Optional.empty();
    }
    Effect effect = request.effect();
    Cuts.Place place = send.cuts().place();
    int times = send.messages().size();
    if (times > 1) {
      String many = " " + times + " times";
      return Optional.ofNullable(
              switch (place) {
                case NOWHERE -> many + " in a single write";
                case BETWEEN_MESSAGES -> many;
                case MIDDLE -> many + ", and the write ends halfway through the last";
                default -> null;
              })
          .flatMap(how -> effect(effect).map(name -> "viewers buy " + name + how));
    }
    boolean wide = place == Cuts.Place.CHARACTER || place == Cuts.Place.FRAMES;
    Effect plain = format.plain(effect.code());
    return Optional.ofNullable(
            switch (place) {
              case FIRST_BYTE, MIDDLE, LAST_BYTE, CHARACTER ->
                  "the request is cut " + place.phrase();
              case EVERY_BYTE -> "the request arrives byte by byte";
              case FRAMES -> "the message is fragmented inside a character";
              default -> null;
            })
        .filter(how -> effect.equals(wide ? plain.boughtBy(Cuts.WIDE_NAME) : plain))
        .flatMap(how -> effect(plain).map(name -> "a viewer buys " + name + ", and " + how));
  }

  private Optional<String> single(Message.Request request) {
    Effect effect = request.effect();
    Message.Request unchanged = Message.Request.of(request.kind(), effect);
    if (request.kind() != Order.Kind.START) {
      String verb = request.kind() == Order.Kind.TEST ? "the app tests " : "the app stops ";
      return effect(effect).filter(name -> request.equals(unchanged)).map(verb::concat);
    }
    if (request.size() > 0) {
      return effect(effect)
          .filter(name -> request.changes().isEmpty())
          .map(
              name ->
                  "a crowd buys " + name + ", in a request of over " + request.size() + " bytes");
    }
    if (request.changes().path("id").asText().equals(Message.Request.EARLIER_ID)) {
      return effect(effect)
          .filter(name -> request.changes().size() == 1)
          .map(name -> "a viewer buys " + name + " with an id from an earlier connection");
    }
    if (!request.changes().isEmpty()) {
      String changes = escaped(request.changes().toString());
      return effect(effect)
          .map(name -> "a viewer buys " + name + ", and the request has " + changes);
    }
    Effect plain = format.plain(effect.code());
    String viewer = Objects.requireNonNullElse(effect.viewer(), "");
    if (!effect.equals(plain) && effect.equals(plain.boughtBy(viewer))) {
      return effect(plain)
          .filter(name -> PLAIN.matcher(viewer).matches())
          .map(name -> "a viewer named \"" + viewer + "\" buys " + name);
    }
    return lasting(effect).map("a viewer buys "::concat);
  }

  private Optional<String> asText(Message.Request request) {
    Message.Text text = format.text(request);
    return format.simplest(text).equals(request) ? asText(text) : Optional.empty();
  }

  private Optional<String> asText(Message.Text text) {
    if (text.text().isEmpty() && format.tcp()) {
      return Optional.of("the app sends an empty message");
    }
    boolean oneObject = text.text().matches("\\{.*}") && !UNSAFE.matcher(text.text()).find();
    if (format.cloud()) {
      return oneObject
          ? Optional.of("the service sends " + text.text())
          : Optional.of("the service sends the text \"" + text.text() + "\"")
              .filter(step -> PLAIN.matcher(text.text()).matches());
    }
    return Optional.of("the app sends " + text.text())
        .filter(step -> oneObject && format.asThePackHasIt(text, format.instant()).equals(text));
  }

  /** Every send can be written like this. */
  private static String spelledOut(Action.Send send) {
    return "these messages are sent:\n  \"\"\"\n  "
        + escaped(StoredJson.write(send))
        + "\n  \"\"\"";
  }

  /** Names an effect that is bought in the plain way, with a duration or without. */
  private Optional<String> lasting(Effect effect) {
    Duration duration = effect.duration();
    Effect plain = format.plain(effect.code());
    return duration == null
        ? effect(effect)
        : effect(plain)
            .filter(name -> effect.equals(plain.lasting(duration)))
            .map(name -> name + " for " + time(duration));
  }

  /** Names an effect that is bought in the plain way. */
  private Optional<String> effect(Effect effect) {
    String code = effect.code();
    if (!effect.equals(format.plain(code)) || !PLAIN.matcher(code).matches()) {
      return Optional.empty();
    }
    return Optional.of(
        code.startsWith(Order.UNKNOWN_PREFIX)
            ? "an unknown effect"
            : "the effect \"" + code + "\"");
  }

  private static String time(Duration time) {
    return BigDecimal.valueOf(time.toMillis(), 3).stripTrailingZeros().toPlainString()
        + (time.toMillis() == 1000 ? " second" : " seconds");
  }

  /** Escapes what could end a line of JSON, or be taken for a {@code ${name}}. */
  private static String escaped(String json) {
    return UNSAFE
        .matcher(json)
        .replaceAll(
            match -> match.group().chars().mapToObj("\\\\u%04x"::formatted).collect(joining()));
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

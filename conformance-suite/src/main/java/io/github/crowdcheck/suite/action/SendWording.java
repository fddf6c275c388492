package io.github.crowdcheck.suite.action;

import static java.util.stream.Collectors.joining;

import io.github.crowdcheck.mock.effect.Effect;
import io.github.crowdcheck.suite.rules.effect.Order;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * Finds the step for a send. Text from a mod or a pack stays text: it is either plain, or written
 * as escaped JSON.
 */
final class SendWording {
  /** Text that can stand between double quotes in a step, with nothing escaped. */
  private static final Pattern PLAIN = Pattern.compile("[^\"\\\\$\\p{C}\\p{Zl}\\p{Zp}]+");

  private static final Pattern UNSAFE = Pattern.compile("\\$(?!id\\b)|[\\p{C}\\p{Zl}\\p{Zp}]");

  private final RequestFormat format;

  SendWording(RequestFormat format) {
    this.format = format;
  }

  String step(Action.Send send) {
    return named(send).orElseGet(() -> spelledOut(send));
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
        // In a doc string, Gherkin takes the backslashes out of three escaped quotes.
        + escaped(StoredJson.write(send)).replace("\\\"".repeat(3), "\\u0022".repeat(3))
        + "\n  \"\"\"";
  }

  /** Names an effect that is bought in the plain way, with a duration or without. */
  Optional<String> lasting(Effect effect) {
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

  static String time(Duration time) {
    return BigDecimal.valueOf(time.toMillis(), 3).stripTrailingZeros().toPlainString()
        + (time.toMillis() == 1000 ? " second" : " seconds");
  }

  /** Escapes what could end a line of JSON, or be taken for a {@code ${name}}. */
  static String escaped(String json) {
    return UNSAFE
        .matcher(json)
        .replaceAll(
            match -> match.group().chars().mapToObj("\\\\u%04x"::formatted).collect(joining()));
  }
}

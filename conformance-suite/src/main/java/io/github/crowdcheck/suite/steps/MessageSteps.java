package io.github.crowdcheck.suite.steps;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import io.cucumber.java.en.Then;
import io.github.crowdcheck.mock.cloud.message.Body;
import io.github.crowdcheck.mock.cloud.state.Player;
import io.github.crowdcheck.mock.effect.Answer;
import io.github.crowdcheck.mock.effect.Menu;
import io.github.crowdcheck.suite.bench.CloudLine;
import io.github.crowdcheck.suite.bench.Inbox;
import io.github.crowdcheck.suite.result.Halt;
import io.github.crowdcheck.suite.rules.effect.Order;
import io.github.crowdcheck.suite.rules.effect.Reply;
import io.github.crowdcheck.suite.text.Durations;
import io.github.crowdcheck.suite.text.Visible;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Expectations of a scenario's own, about the mod's messages and those of side channels. */
public final class MessageSteps {
  private static final int QUOTED = 3;

  private final Stage stage;
  private JsonNode matched = MissingNode.getInstance();
  private JsonNode message = MissingNode.getInstance();

  public MessageSteps(Stage stage) {
    this.stage = stage;
  }

  @Then("{sender} sends {json}")
  @Example("Then the mod sends {\"id\": ${id}, \"status\": 0}")
  public void sends(String sender, String json) {
    expect(sender, JsonMatch.parse(stage.filled(json)));
  }

  @Then("{sender} sends these in order:")
  @Example(
      "Then the mod sends these in order:\n"
          + "  \"\"\"\n"
          + "  [{\"status\": 0}, {\"status\": 8}]\n"
          + "  \"\"\"")
  public void sendsInOrder(String sender, String json) {
    JsonNode wanted = JsonMatch.parse(stage.filled(json));
    for (JsonNode next : wanted.isArray() ? wanted : List.of(wanted)) {
      List<String> earlier = expect(sender, next);
      stage.talk().transcript().update(() -> earlier.forEach(unread(sender)::remove));
    }
  }

  @Then("{sender} sends a message whose {string} is {}")
  @Example("Then the mod sends a message whose \"$.message\" is \"Healed by TestViewer\"")
  public void sendsAt(String sender, String path, String value) {
    JsonNode wanted = JsonMatch.loose(stage.filled(value));
    await(
        sender,
        "a message whose " + path + " is " + wanted,
        json ->
            Optional.of(json)
                .filter(whole -> JsonMatch.contains(JsonMatch.at(whole, path), wanted)));
  }

  @Then("{sender} sends nothing for {time}")
  @Example("Then the side channel \"pad\" sends nothing for 1 second")
  public void silent(String sender, Duration time) {
    stage.talk().transcript().update(() -> unread(sender).clear());
    // Keep-alives and pings are lawful at any time.
    forbid(
        sender,
        time,
        "nothing",
        json ->
            !sender.equals(Inbox.MOD)
                || !(json.path("type").asText().matches("(?i)255|keepAlive")
                    || json.path("action").asText().equals("ping")));
  }

  @Then("{sender} does not send {json} within {time}")
  @Example("Then the mod does not send {\"status\": 8} within 1 second")
  public void doesNotSend(String sender, String json, Duration time) {
    JsonNode unwanted = JsonMatch.parse(stage.filled(json));
    forbid(
        sender,
        time,
        "no message with " + unwanted,
        whole -> JsonMatch.find(whole, unwanted).isPresent());
  }

  @Then("its {string} is remembered as {word}")
  @Example("Then its \"timeRemaining\" is remembered as left")
  public void remember(String path, String name) {
    JsonNode value =
        Stream.of(matched, message)
            .map(json -> JsonMatch.at(json, path))
            .filter(found -> !found.isMissingNode())
            .findFirst()
            .orElse(null);
    if (value == null) {
      throw message.isMissingNode()
          ? Halt.blocked("This step needs an expected message before it.")
          : stage
              .talk()
              .mismatch(
                  "a value at " + path, "none in " + Visible.shortened(message.toString(), 200));
    }
    stage.remember(name, value);
  }

  @Then("the purchase is answered {string}")
  @Example("Then the purchase is answered \"success, paused, resumed, finished\"")
  public void answered(String statuses) {
    Order order = stage.purchases().latest();
    List<String> wanted = Pattern.compile("\\s*,\\s*").splitAsStream(statuses.strip()).toList();
    // In the cloud, success beside timedBegin is one beginning.
    Supplier<List<Reply>> heard =
        () ->
            order.history().stream()
                .filter(
                    reply -> reply.answer() != Answer.ACCEPTED || order.effect().duration() == null)
                .toList();
    BooleanSupplier astray =
        () ->
            IntStream.range(0, Math.min(wanted.size(), heard.get().size()))
                .anyMatch(index -> !isCalled(heard.get().get(index), wanted.get(index)));
    stage
        .talk()
        .await(
            () -> heard.get().size() >= wanted.size() || astray.getAsBoolean() || order.refused(),
            patience());
    if (stage.talk().read(() -> astray.getAsBoolean() || heard.get().size() < wanted.size())) {
      throw stage
          .talk()
          .mismatch(
              "the answers " + statuses,
              stage
                  .talk()
                  .read(
                      () ->
                          heard.get().isEmpty()
                              ? "none"
                              : heard.get().stream().map(Reply::quoted).collect(joining(", "))));
    }
  }

  @Then("the menu shows {string} as {state}")
  @Example("Then the menu shows \"heal\" as unavailable")
  public void menu(String code, String state) {
    boolean visibility = state.matches("visible|hidden");
    Supplier<Boolean> on;
    if (stage.service() instanceof CloudLine cloud) {
      Player player = cloud.player();
      on =
          () ->
              cloud
                  .mock()
                  .with(
                      service ->
                          service
                              .sessions()
                              .of(player)
                              .filter(
                                  session ->
                                      visibility
                                          ? session.isVisible(code)
                                          : session.isAvailable(code))
                              .isPresent());
    } else {
      Menu menu = stage.line().app().menu();
      on =
          () ->
              Arrays.stream(Menu.Kind.values())
                  .allMatch(
                      kind ->
                          visibility ? menu.isVisible(kind, code) : menu.isAvailable(kind, code));
    }
    if (!stage
        .talk()
        .await(
            () -> on.get() == state.matches("visible|available"),
            stage.bench().settings().responseTimeout())) {
      throw stage.talk().mismatch("\"" + code + "\" to be " + state, "it is not");
    }
  }

  private static boolean isCalled(Reply reply, String name) {
    return name.equalsIgnoreCase(reply.name())
        || name.equalsIgnoreCase(
            (reply.answer().succeeds() ? Answer.SUCCESS : reply.answer()).name())
        || (name.equalsIgnoreCase("refused") && reply.answer().refuses());
  }

  private List<String> expect(String sender, JsonNode wanted) {
    return await(sender, "a message with " + wanted, json -> JsonMatch.find(json, wanted));
  }

  /** Takes the first unread message that matches, and returns those before it. */
  private List<String> await(
      String sender, String expected, Function<JsonNode, Optional<JsonNode>> match) {
    stage.reach(sender);
    List<String> earlier = new ArrayList<>();
    Duration limit = patience();
    boolean found =
        stage
            .talk()
            .await(
                () -> {
                  earlier.clear();
                  for (String text : unread(sender)) {
                    message = Body.orMissing(text);
                    matched = match.apply(message).orElse(MissingNode.getInstance());
                    if (!matched.isMissingNode()) {
                      return unread(sender).remove(text);
                    }
                    earlier.add(text);
                  }
                  return false;
                },
                limit);
    if (!found) {
      throw stage
          .talk()
          .mismatch(
              expected + from(sender),
              "none after "
                  + Durations.seconds(limit)
                  + (earlier.isEmpty()
                      ? ""
                      : "; the last were "
                          + earlier.stream()
                              .skip(Math.max(0, earlier.size() - QUOTED))
                              .map(
                                  text ->
                                      Visible.shortened(
                                          stage.talk().transcript().secrets().mask(text), 160))
                              .collect(joining(" "))));
    }
    return earlier;
  }

  private void forbid(String sender, Duration time, String expected, Predicate<JsonNode> unwanted) {
    stage.reach(sender);
    Supplier<Optional<String>> offending =
        () ->
            unread(sender).stream().filter(text -> unwanted.test(Body.orMissing(text))).findFirst();
    if (stage.talk().await(() -> offending.get().isPresent(), time)) {
      throw stage
          .talk()
          .mismatch(
              expected + from(sender) + " for " + Durations.seconds(time),
              Visible.shortened(
                  stage.talk().transcript().secrets().mask(stage.talk().read(offending).orElse("")),
                  200));
    }
  }

  /** One response time-out, after any running effect has ended. */
  private Duration patience() {
    return stage
        .talk()
        .read(
            () ->
                stage.purchases().placed().stream()
                    .map(
                        order ->
                            Durations.min(
                                order.life().remaining(stage.talk().now()),
                                Objects.requireNonNullElse(
                                    order.effect().duration(), Duration.ZERO)))
                    .reduce(Duration.ZERO, Durations::max))
        .plus(stage.bench().settings().responseTimeout());
  }

  private Deque<String> unread(String sender) {
    return stage.bench().inbox().unread(sender);
  }

  private static String from(String sender) {
    return sender.equals(Inbox.MOD) ? "" : " on the side channel \"" + sender + "\"";
  }
}

package io.github.crowdcheck.suite.steps;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import io.cucumber.java.en.Then;
import io.github.crowdcheck.mock.cloud.message.Body;
import io.github.crowdcheck.mock.cloud.rpc.RpcStatus;
import io.github.crowdcheck.mock.effect.Answer;
import io.github.crowdcheck.mock.simpletcp.message.EffectStatus;
import io.github.crowdcheck.mock.simpletcp.message.ResponseType;
import io.github.crowdcheck.mock.simpletcp.message.Spellings;
import io.github.crowdcheck.suite.conversation.UnreadMessages;
import io.github.crowdcheck.suite.result.ScenarioAborted;
import io.github.crowdcheck.suite.rules.effect.Order;
import io.github.crowdcheck.suite.rules.effect.Reply;
import io.github.crowdcheck.suite.text.Visible;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Expectations of a scenario's own, about the mod's messages and those of side channels. */
@Topic("The mod's messages")
@On(On.Connectors.ALL)
public final class MessageSteps {

  /** The names that "the purchase is answered" takes, in any case. */
  public static final List<String> ANSWERS =
      Stream.of(
              Stream.of("refused"),
              Arrays.stream(Answer.values())
                  .filter(answer -> answer != Answer.ACCEPTED)
                  .map(answer -> answer.name().toLowerCase(Locale.ROOT)),
              Arrays.stream(EffectStatus.values())
                  .filter(status -> status.answer().isPresent())
                  .map(EffectStatus::label),
              Arrays.stream(RpcStatus.values()).map(RpcStatus::label))
          .flatMap(names -> names)
          .collect(Collectors.toCollection(() -> new TreeSet<>(String.CASE_INSENSITIVE_ORDER)))
          .stream()
          .toList();

  private final ScenarioState state;
  private MessageMatcher.@Nullable Match matched;

  public MessageSteps(ScenarioState state) {
    this.state = state;
  }

  @Then("{sender} sends {json}")
  @Example("Then the mod sends {\"id\": ${id}, \"status\": 0}")
  public void sends(String sender, String json) {
    matched = hearing(sender).expect(sender, JsonMatch.parse(state.filled(json)));
  }

  @Then("{sender} sends these in order:")
  @Example(
      "Then the mod sends these in order:\n"
          + "  \"\"\"\n"
          + "  [{\"status\": 0}, {\"status\": 8}]\n"
          + "  \"\"\"")
  public void sendsInOrder(String sender, String json) {
    JsonNode wanted = JsonMatch.parse(state.filled(json));
    for (JsonNode next : wanted.isArray() ? wanted : List.of(wanted)) {
      matched = hearing(sender).expect(sender, next);
      state.messages().discard(sender, matched.earlier());
    }
  }

  @Then("{sender} sends a message whose {string} is {}")
  @Example("Then the mod sends a message whose \"$.message\" is \"Healed by TestViewer\"")
  public void sendsAt(String sender, String path, String value) {
    JsonNode wanted = JsonMatch.loose(state.filled(value));
    matched =
        hearing(sender)
            .await(
                sender,
                "a message whose " + path + " is " + wanted,
                json ->
                    Optional.of(json)
                        .filter(
                            whole ->
                                JsonMatch.contains(JsonMatch.at(whole, path), wanted)
                                    || state
                                        .messages()
                                        .expected(
                                            sender,
                                            Body.object()
                                                .set(
                                                    JsonMatch.pointer(path).replaceFirst("/", ""),
                                                    wanted))
                                        .in(whole)
                                        .filter(whole::equals)
                                        .isPresent()));
  }

  @Then("{sender} sends nothing for {time}")
  @Example("Then the side channel \"pad\" sends nothing for 1 second")
  public void silent(String sender, Duration time) {
    state.messages().discardAll(sender);
    // Keep-alives and pings are allowed at any time.
    hearing(sender)
        .forbid(
            sender,
            time,
            "nothing",
            json ->
                !sender.equals(UnreadMessages.MOD)
                    || !(Spellings.plain(json).path("type").asInt()
                            == ResponseType.KEEP_ALIVE.code()
                        || json.path("action").asText().equals("ping")));
  }

  @Then("{sender} does not send {json} within {time}")
  @Example("Then the mod does not send {\"status\": 8} within 1 second")
  public void doesNotSend(String sender, String json, Duration time) {
    JsonNode unwanted = JsonMatch.parse(state.filled(json));
    hearing(sender)
        .forbid(
            sender,
            time,
            "no message with " + unwanted,
            whole -> state.messages().expected(sender, unwanted).in(whole).isPresent());
  }

  @Then("its {string} is remembered as {word}")
  @Example("Then its \"timeRemaining\" is remembered as left")
  public void remember(String path, String name) {
    if (matched == null) {
      throw ScenarioAborted.blocked("This step needs an expected message before it.");
    }
    JsonNode message = matched.message();
    state.remember(
        name,
        Stream.of(matched.part(), message)
            .map(json -> JsonMatch.at(json, path))
            .filter(found -> !found.isMissingNode())
            .findFirst()
            .orElseThrow(
                () ->
                    state
                        .conversation()
                        .mismatch(
                            "a value at " + path,
                            "none in " + Visible.shortened(message.toString(), 200))));
  }

  @Then("the purchase is answered {string}")
  @Example("Then the purchase is answered \"success, paused, resumed, finished\"")
  public void answered(String statuses) {
    Order order = state.purchases().latest();
    List<String> wanted = Pattern.compile("\\s*,\\s*").splitAsStream(statuses.strip()).toList();
    // In the cloud, a success and a timedBegin for one request count as one start.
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
    state
        .conversation()
        .await(
            () -> heard.get().size() >= wanted.size() || astray.getAsBoolean() || order.refused(),
            state.messages().patience());
    if (state
        .conversation()
        .read(() -> astray.getAsBoolean() || heard.get().size() < wanted.size())) {
      throw state
          .conversation()
          .mismatch(
              "the answers " + statuses,
              state
                  .conversation()
                  .read(
                      () ->
                          heard.get().isEmpty()
                              ? "none"
                              : heard.get().stream().map(Reply::quoted).collect(joining(", "))));
    }
  }

  private static boolean isCalled(Reply reply, String name) {
    return name.equalsIgnoreCase(reply.name())
        || name.equalsIgnoreCase(
            (reply.answer().succeeds() ? Answer.SUCCESS : reply.answer()).name())
        || (name.equalsIgnoreCase("refused") && reply.answer().refuses());
  }

  /** Returns the matcher, once the sender can be heard. */
  private MessageMatcher hearing(String sender) {
    state.reach(sender);
    return state.messages();
  }
}

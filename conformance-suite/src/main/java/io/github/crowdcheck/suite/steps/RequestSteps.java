package io.github.crowdcheck.suite.steps;

import static io.github.crowdcheck.suite.input.Trait.Kind.ID_JUMP;
import static io.github.crowdcheck.suite.input.Trait.Kind.TOGETHER;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.cucumber.java.en.Then;
import io.cucumber.java.en.When;
import io.github.crowdcheck.mock.cloud.message.Body;
import io.github.crowdcheck.mock.effect.Answer;
import io.github.crowdcheck.mock.effect.Effect;
import io.github.crowdcheck.mock.simpletcp.message.Request;
import io.github.crowdcheck.mock.simpletcp.message.RequestShape;
import io.github.crowdcheck.mock.simpletcp.message.RequestType;
import io.github.crowdcheck.mock.simpletcp.message.WireEnum;
import io.github.crowdcheck.suite.result.ScenarioAborted;
import io.github.crowdcheck.suite.rules.effect.Order;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** SimpleTCP requests other than a plain purchase. */
@Topic("Test, Stop and other requests")
@On(On.Connectors.SIMPLE_TCP)
public final class RequestSteps {
  /** Keeps the next request out of the same read, so that a framing fault is not blamed on this. */
  private static final Duration APART = Duration.ofMillis(110);

  private static final Pattern PLACEHOLDER = Pattern.compile("\\$(id|instant|timed)\\b");

  private final ScenarioState state;

  public RequestSteps(ScenarioState state) {
    this.state = state;
  }

  @When("the app tests {effect}")
  @Example("When the app tests the instant effect")
  public void test(Effect effect) {
    state.purchases().send(Order.Kind.TEST, effect);
  }

  /** Only a refusal is compared, as a Start that follows would spend an effect. */
  @Then("a Start would be answered alike")
  @Example("Then a Start would be answered alike")
  public void startAlike() {
    Order test = latestTestOrStop();
    if (state.context().game().paused()
        && !state
            .conversation()
            .await(test::settled, Duration.ofSeconds(1).plus(state.purchases().slowest()))) {
      throw ScenarioAborted.notApplicable("Applies only to a mod that answers during a pause.");
    }
    state.purchases().expectAnswers();
    if (state.context().game().paused() || state.conversation().read(test::refused)) {
      state.purchases().buy(test.effect());
      state.purchases().expectResponse();
    }
  }

  private Order latestTestOrStop() {
    return state.purchases().placed().stream()
        .filter(order -> order.kind() != Order.Kind.START)
        .reduce((older, newer) -> newer)
        .orElseThrow(() -> ScenarioAborted.blocked("This step needs a Test or a Stop before it."));
  }

  @When("the app stops {effect}")
  @Example("When the app stops the timed effect")
  public void stop(Effect effect) {
    state.purchases().send(Order.Kind.STOP, effect);
  }

  /** A refusal shows a game that is not idle, so the request is first sent until it is accepted. */
  @Then("the same request again is answered alike")
  @Example("Then the same request again is answered alike")
  public void sameAgain() {
    Order first = latestTestOrStop();
    Order.Kind kind = first.kind();
    Order accepted =
        state
            .context()
            .successes()
            .seek(
                awaited(first),
                state.proof().choices(first.effect(), false),
                effect -> awaited(state.purchases().send(kind, effect)),
                order -> kind == Order.Kind.TEST ? order.started() : !order.heard(Answer.RETRY));
    awaited(state.purchases().send(kind, accepted.effect()));
  }

  /**
   * Waits for the answer, which a Stop need not get. A Test that is refused is compared with a
   * Start.
   */
  private Order awaited(Order order) {
    state.purchases().expectAnswers();
    state
        .conversation()
        .await(() -> order.last().isPresent(), APART.plus(state.purchases().slowest()));
    if (order.kind() == Order.Kind.TEST && state.conversation().read(order::refused)) {
      Order start = state.purchases().buy(order.effect());
      state.purchases().expectAnswers();
      if (state.conversation().read(start::started)) {
        throw ScenarioAborted.skipped(
            "The mod refuses a Test where a Start succeeds, so no Test could be seen to start"
                + " nothing.");
      }
    }
    return order;
  }

  @When("the app sends {json}")
  @Example("When the app sends {\"code\":$instant,\"id\":$id,\"type\":1}")
  public void send(String template) {
    state
        .proof()
        .send(
            state.instantEffect(),
            instant -> {
              long before = expectingAnswers();
              String text =
                  PLACEHOLDER
                      .matcher(state.filled(template))
                      .replaceAll(
                          match -> Matcher.quoteReplacement(value(match.group(1), instant)));
              state.simpleTcp().requests().sendTexts(List.of(asThePackHasIt(text, instant)));
              if (expectingAnswers() == before) {
                state.letPass(APART);
              }
            });
  }

  @When("the app sends this message:")
  @Example("When the app sends this message:\n  \"\"\"\n  {\"id\": $id, \"type\": 253}\n  \"\"\"")
  public void sendText(String template) {
    send(template);
  }

  @When("viewers buy {effect} with the ids {string}")
  @Example("When viewers buy the instant effect with the ids \"9003, 9002, 9001\"")
  public void buyWithIds(Effect effect, String ids) {
    if (!ids.matches("\\s*\\d{1,10}(\\s*,\\s*\\d{1,10})*\\s*")) {
      throw ScenarioAborted.blocked("\"" + ids + "\" is not a list of ids, such as \"7, 5\".");
    }
    Pattern.compile(",")
        .splitAsStream(ids)
        .forEach(id -> buyWithId(effect, Long.parseLong(id.strip())));
  }

  /** An app that has restarted counts from 1, and so comes to every id again. */
  @When("viewers buy {effect} with ids that the mod has seen before")
  @Example("When viewers buy the instant effect with ids that the mod has seen before")
  public void buyWithOldIds(Effect effect) {
    state.scenario().judgeAsMust();
    for (long id : new TreeSet<>(List.of(1L, 2L, Long.parseLong(state.latestPurchase().id())))) {
      state.conversation().announce(Set.of(ID_JUMP.trait(), ID_JUMP.of("again")), 1);
      buyWithId(effect, id);
    }
  }

  @When("viewers buy {effect} with {int} scattered ids")
  @Example("When viewers buy the instant effect with 5 scattered ids")
  public void buyWithScatteredIds(Effect effect, int count) {
    state
        .random()
        .longs(1_000_000, Integer.MAX_VALUE)
        .distinct()
        .limit(Math.max(0, count))
        .forEach(id -> buyWithId(effect, id));
  }

  @When("the app sends {int} keep-alives with id 0 in a single write")
  @Example("When the app sends 6 keep-alives with id 0 in a single write")
  public void keepAlives(int count) {
    state.conversation().screen(Set.of(TOGETHER.trait()));
    state.simpleTcp().requests().requireAllowed(RequestType.KEEP_ALIVE.code());
    state
        .simpleTcp()
        .requests()
        .sendTexts(
            Collections.nCopies(Math.max(0, count), Request.of(RequestType.KEEP_ALIVE).toString()));
    state.letPass(APART);
  }

  private void buyWithId(Effect effect, long id) {
    state
        .simpleTcp()
        .requests()
        .sendTexts(
            List.of(
                state
                    .simpleTcp()
                    .requests()
                    .request(RequestType.START, effect)
                    .withId(id)
                    .toString()));
    state.purchases().expectAnswers();
  }

  /**
   * Gives an effect request the quantity and options that the pack requires, and only the keys that
   * it allows.
   */
  private String asThePackHasIt(String text, Effect instant) {
    if (!(Body.orMissing(text) instanceof ObjectNode request) || !request.path("type").isInt()) {
      return text;
    }
    int type = request.get("type").intValue();
    state.simpleTcp().requests().requireAllowed(type);
    if (WireEnum.byCode(RequestType.values(), type).filter(RequestType::isEffect).isEmpty()) {
      return text;
    }
    String code = request.path("code").asText();
    RequestShape shape = state.app().settings().shape();
    ObjectNode shaped =
        Request.of(
                RequestType.START,
                code.equals(instant.code()) ? instant : state.purchases().plain(code),
                shape)
            .toJson()
            .retain("parameters", "quantity", "duration");
    shape.trim(shaped.setAll(request));
    return shaped.equals(request) ? text : shaped.toString();
  }

  private long expectingAnswers() {
    return state.purchases().placed().stream()
        .filter(order -> order.kind() != Order.Kind.STOP)
        .count();
  }

  private String value(String placeholder, Effect instant) {
    if (placeholder.equals("id")) {
      return String.valueOf(state.app().nextId());
    }
    Effect effect = placeholder.equals("timed") ? state.timedEffect() : instant;
    return JsonNodeFactory.instance.textNode(effect.code()).toString();
  }
}

package io.github.crowdcheck.suite.steps;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import io.cucumber.java.en.Then;
import io.cucumber.java.en.When;
import io.github.crowdcheck.mock.cloud.message.Body;
import io.github.crowdcheck.mock.effect.Answer;
import io.github.crowdcheck.mock.effect.Effect;
import io.github.crowdcheck.mock.simpletcp.message.Request;
import io.github.crowdcheck.mock.simpletcp.message.RequestType;
import io.github.crowdcheck.suite.action.Action;
import io.github.crowdcheck.suite.action.Cuts;
import io.github.crowdcheck.suite.action.Message;
import io.github.crowdcheck.suite.action.RequestFormat;
import io.github.crowdcheck.suite.catalog.Preconditions;
import io.github.crowdcheck.suite.result.ScenarioAborted;
import io.github.crowdcheck.suite.rules.effect.Order;
import io.github.crowdcheck.suite.scenario.Performer;
import java.time.Duration;
import java.util.Collections;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.LongStream;

/** SimpleTCP requests other than a plain purchase. */
@Topic("Test, Stop and other requests")
@On(On.Connectors.SIMPLE_TCP)
public final class RequestSteps {

  private static final Pattern PLACEHOLDER = Pattern.compile("\\$(instant|timed)\\b");

  private final ScenarioState state;

  public RequestSteps(ScenarioState state) {
    this.state = state;
  }

  @When("the app tests {effect}")
  @Example("When the app tests the instant effect")
  public void test(Effect effect) {
    state.purchases().send(Order.Kind.TEST, effect);
  }

  /** Only a refusal is compared, because a Start that succeeds would really run the effect. */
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
    state.send(Message.Request.of(Order.Kind.STOP, effect));
  }

  /** A refusal means that the game is busy, so the request is first sent until it is accepted. */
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
        .await(() -> order.last().isPresent(), Performer.APART.plus(state.purchases().slowest()));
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
    if (state.format().cloud()) {
      throw ScenarioAborted.skipped(Preconditions.SIMPLE_TCP);
    }
    state.proof().send(state.instantEffect(), instant -> state.send(message(template, instant)));
  }

  private Message message(String template, Effect instant) {
    String text =
        PLACEHOLDER
            .matcher(state.filled(template))
            .replaceAll(
                match -> {
                  Effect effect = match.group(1).equals("timed") ? state.timedEffect() : instant;
                  return Matcher.quoteReplacement(TextNode.valueOf(effect.code()).toString());
                });
    RequestFormat format = state.format();
    return format.simplest(format.asThePackHasIt(new Message.Text(text), instant));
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
    long earlier = Long.parseLong(state.latestPurchase().id());
    buyWithEarlierId(effect);
    state.purchases().expectAnswers();
    // No id comes twice on one connection.
    LongStream.of(1, 2).filter(id -> id < earlier).forEach(id -> buyWithId(effect, id));
  }

  @When("a viewer buys {effect} with an id from an earlier connection")
  @Example("When a viewer buys the instant effect with an id from an earlier connection")
  public void buyWithEarlierId(Effect effect) {
    send(effect, Body.object().put("id", Message.Request.EARLIER_ID));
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
    Message keepAlive = new Message.Text(Request.of(RequestType.KEEP_ALIVE).toString());
    state
        .simpleTcp()
        .requests()
        .send(new Action.Send(Collections.nCopies(Math.max(0, count), keepAlive), Cuts.NONE));
    state.letPass(Performer.APART);
  }

  private void buyWithId(Effect effect, long id) {
    send(effect, Body.object().put("id", id));
    state.purchases().expectAnswers();
  }

  private void send(Effect effect, ObjectNode changes) {
    state
        .simpleTcp()
        .requests()
        .send(Action.Send.of(Message.Request.start(effect).changed(changes)));
  }
}

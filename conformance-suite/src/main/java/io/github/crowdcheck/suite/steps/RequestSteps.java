package io.github.crowdcheck.suite.steps;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.cucumber.java.en.Then;
import io.cucumber.java.en.When;
import io.github.crowdcheck.mock.cloud.message.Body;
import io.github.crowdcheck.mock.effect.Effect;
import io.github.crowdcheck.mock.simpletcp.message.Request;
import io.github.crowdcheck.mock.simpletcp.message.RequestShape;
import io.github.crowdcheck.mock.simpletcp.message.RequestType;
import io.github.crowdcheck.mock.simpletcp.message.WireEnum;
import io.github.crowdcheck.mock.wire.Delivery;
import io.github.crowdcheck.suite.bench.Line;
import io.github.crowdcheck.suite.result.Halt;
import io.github.crowdcheck.suite.rules.effect.Order;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** SimpleTCP requests other than a plain purchase. */
public final class RequestSteps {
  /** Keeps the next request out of the same read, so that a framing fault is not blamed on this. */
  private static final Duration APART = Duration.ofMillis(110);

  private static final Pattern PLACEHOLDER = Pattern.compile("\\$(id|instant|timed)\\b");

  private final Stage stage;

  public RequestSteps(Stage stage) {
    this.stage = stage;
  }

  @When("the app tests {effect}")
  @Example("When the app tests the instant effect")
  public void test(Effect effect) {
    stage.purchases().send(Order.Kind.TEST, effect);
  }

  @When("the app stops {effect}")
  @Example("When the app stops the timed effect")
  public void stop(Effect effect) {
    stage.purchases().send(Order.Kind.STOP, effect);
  }

  @When("the app sends {json}")
  @Example("When the app sends {\"code\":$instant,\"id\":$id,\"type\":1}")
  public void send(String template) {
    stage.input(
        () -> {
          long before = expectingAnswers();
          String text =
              PLACEHOLDER
                  .matcher(stage.filled(template))
                  .replaceAll(match -> Matcher.quoteReplacement(value(match.group(1))));
          stage.line().mod().sendTexts(List.of(asThePackHasIt(text)), Delivery.whole());
          if (expectingAnswers() == before) {
            stage.talk().hold(APART);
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
      throw Halt.blocked("\"" + ids + "\" is not a list of ids, such as \"7, 5\".");
    }
    Pattern.compile(",")
        .splitAsStream(ids)
        .forEach(id -> buyWithId(effect, Long.parseLong(id.strip())));
  }

  @When("viewers buy {effect} with {int} scattered ids")
  @Example("When viewers buy the instant effect with 5 scattered ids")
  public void buyWithScatteredIds(Effect effect, int count) {
    stage
        .random()
        .longs(1_000_000, Integer.MAX_VALUE)
        .distinct()
        .limit(Math.max(0, count))
        .forEach(id -> buyWithId(effect, id));
  }

  @When("the app sends {int} keep-alives with id 0 in a single write")
  @Example("When the app sends 6 keep-alives with id 0 in a single write")
  public void keepAlives(int count) {
    stage.line().requireAllowed(RequestType.KEEP_ALIVE.code());
    stage
        .line()
        .mod()
        .sendTexts(
            Collections.nCopies(Math.max(0, count), Request.of(RequestType.KEEP_ALIVE).toString()),
            Delivery.whole());
    stage.talk().hold(APART);
  }

  @Then("the mod's menu updates are in order, if it sends any")
  @Example("Then the mod's menu updates are in order, if it sends any")
  public void menuUpdates() {
    if (!(stage.service() instanceof Line line
        ? line.menuUpdated()
        : stage.talk().read(stage.talk().menu()::used))) {
      throw Halt.skipped(
          "The mod has sent no menu update so far, which is lawful. Any that it sends later is"
              + " still judged.");
    }
  }

  private void buyWithId(Effect effect, long id) {
    stage.line().mod().send(stage.start(effect).withId(id));
    stage.purchases().expectAnswers();
  }

  /**
   * Gives an effect request the quantity and options that the pack requires, and only the keys that
   * it allows.
   */
  private String asThePackHasIt(String text) {
    if (!(Body.orMissing(text) instanceof ObjectNode request) || !request.path("type").isInt()) {
      return text;
    }
    int type = request.get("type").intValue();
    stage.line().requireAllowed(type);
    if (WireEnum.byCode(RequestType.values(), type).filter(RequestType::isEffect).isEmpty()) {
      return text;
    }
    RequestShape shape = stage.line().app().settings().shape();
    ObjectNode shaped =
        Request.of(RequestType.START, stage.purchases().plain(request.path("code").asText()), shape)
            .toJson()
            .retain("parameters", "quantity");
    shape.trim(shaped.setAll(request));
    return shaped.equals(request) ? text : shaped.toString();
  }

  private long expectingAnswers() {
    return stage.purchases().placed().stream()
        .filter(order -> order.kind() != Order.Kind.STOP)
        .count();
  }

  private String value(String placeholder) {
    if (placeholder.equals("id")) {
      return String.valueOf(stage.line().app().nextId());
    }
    Effect effect =
        placeholder.equals("timed") ? stage.purchases().timed() : stage.purchases().instant();
    return JsonNodeFactory.instance.textNode(effect.code()).toString();
  }
}

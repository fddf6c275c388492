package io.github.crowdcheck.suite.steps;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import io.cucumber.java.en.When;
import io.github.crowdcheck.mock.effect.Effect;
import io.github.crowdcheck.mock.wire.Delivery;
import io.github.crowdcheck.mock.wire.Link;
import io.github.crowdcheck.mock.wire.TcpLink;
import io.github.crowdcheck.mock.wire.WebSocketLink;
import io.github.crowdcheck.suite.bench.Halt;
import io.github.crowdcheck.suite.bench.Needs;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;

/** How a request's bytes reach a SimpleTCP mod. */
public final class FramingSteps {
  /** Long enough for a game at a few frames a second to read the first part alone. */
  private static final Duration GAP = Duration.ofMillis(250);

  private static final Duration DRIP = Duration.ofMillis(2);
  private static final String WIDE_NAME = "ゆうき🎮";

  private final Stage stage;

  public FramingSteps(Stage stage) {
    this.stage = stage;
  }

  @When("viewers buy {effect} {int} times in a single write")
  @Example("When viewers buy the instant effect 2 times in a single write")
  public void coalesced(Effect effect, int count) {
    send(starts(effect, count), Delivery.whole());
  }

  @When("viewers buy {effect} {int} times, and the write ends halfway through the last")
  @Example(
      "When viewers buy the instant effect 4 times, and the write ends halfway through the last")
  public void coalescedWithRest(Effect effect, int count) {
    List<String> requests = starts(effect, Math.max(1, count));
    send(requests, Delivery.splitAt(GAP, -requests.get(requests.size() - 1).length() / 2));
  }

  @When("a viewer buys {effect}, and the request is cut {cut}")
  @Example("When a viewer buys the instant effect, and the request is cut inside a character")
  public void split(Effect effect, String cut) {
    String request =
        stage
            .start(cut.equals("inside a character") ? effect.boughtBy(WIDE_NAME) : effect)
            .toString();
    int offset =
        switch (cut) {
          case "after its first byte" -> 1;
          case "before its last byte" -> -1;
          case "in the middle" -> request.length() / 2;
          // Counted from the end, where a WebSocket frame has no header.
          default ->
              insideWideName(request)
                  - stage.line().mod().encode(request).length()
                  - (stage.line().mod().link() instanceof TcpLink ? 1 : 0);
        };
    send(List.of(request), Delivery.splitAt(GAP, offset));
  }

  @When("a viewer buys {effect}, and the request arrives byte by byte")
  @Example("When a viewer buys the instant effect, and the request arrives byte by byte")
  public void drip(Effect effect) {
    send(starts(effect, 1), Delivery.drip(DRIP));
  }

  @When("a crowd buys {effect}, in a request of over {int} bytes")
  @Example("When a crowd buys the instant effect, in a request of over 4096 bytes")
  public void large(Effect effect, int size) {
    if (size > Link.MAX_MESSAGE_BYTES) {
      throw Halt.blocked("A request can have at most " + Link.MAX_MESSAGE_BYTES + " bytes.");
    }
    ArrayNode viewers = JsonNodeFactory.instance.arrayNode();
    for (int length = 0; length <= size; ) {
      int number = viewers.size() + 1;
      length +=
          viewers
              .addObject()
              .put("service", "twitch")
              .put("id", String.valueOf(550_000 + number))
              .put("name", "TestViewer" + number)
              .put("avatar", "https://avatars.example/" + number + ".png")
              .toString()
              .length();
    }
    send(List.of(stage.start(effect).with("viewers", viewers).toString()), Delivery.whole());
  }

  @When("the app sends an empty message")
  @Example("When the app sends an empty message")
  public void empty() {
    send(List.of(""), Delivery.whole());
    stage.talk().hold(GAP);
  }

  @When("a viewer buys {effect}, and the message is fragmented inside a character")
  @Example(
      "When a viewer buys the instant effect, and the message is fragmented inside a character")
  public void fragmented(Effect effect) {
    String request = stage.start(effect.boughtBy(WIDE_NAME)).toString();
    webSocket()
        .send(
            List.of(stage.line().mod().encode(request)),
            Delivery.fragmentedAt(5, insideWideName(request)));
  }

  @When("the app sends a WebSocket ping")
  @Example("When the app sends a WebSocket ping")
  public void ping() {
    webSocket().ping();
  }

  private int insideWideName(String request) {
    return stage.line().mod().encode(request.substring(0, request.indexOf(WIDE_NAME))).length() + 1;
  }

  private WebSocketLink webSocket() {
    if (stage.line().mod().link() instanceof WebSocketLink link) {
      return link;
    }
    throw Halt.skipped(Needs.WEBSOCKET);
  }

  private List<String> starts(Effect effect, int count) {
    return IntStream.range(0, count).mapToObj(i -> stage.start(effect).toString()).toList();
  }

  private void send(List<String> messages, Delivery delivery) {
    stage.line().mod().sendTexts(messages, delivery);
  }
}

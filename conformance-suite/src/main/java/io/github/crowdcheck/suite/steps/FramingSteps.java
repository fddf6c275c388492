package io.github.crowdcheck.suite.steps;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.cucumber.java.en.When;
import io.github.crowdcheck.mock.effect.Effect;
import io.github.crowdcheck.mock.transcript.ByteRun;
import io.github.crowdcheck.mock.wire.Delivery;
import io.github.crowdcheck.mock.wire.Link;
import io.github.crowdcheck.mock.wire.WebSocketLink;
import io.github.crowdcheck.suite.bench.CloudLine;
import io.github.crowdcheck.suite.bench.Needs;
import io.github.crowdcheck.suite.result.Halt;
import java.time.Duration;
import java.util.Collections;
import java.util.List;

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
    stage
        .service()
        .deliver(Collections.nCopies(Math.max(0, count), effect), last -> Delivery.whole());
  }

  @When("viewers buy {effect} {int} times, and the write ends halfway through the last")
  @Example(
      "When viewers buy the instant effect 4 times, and the write ends halfway through the last")
  public void coalescedWithRest(Effect effect, int count) {
    stage
        .service()
        .deliver(
            Collections.nCopies(Math.max(1, count), effect),
            last -> Delivery.splitAt(GAP, -last.length() / 2));
  }

  @When("a viewer buys {effect}, and the request is cut {cut}")
  @Example("When a viewer buys the instant effect, and the request is cut inside a character")
  public void split(Effect effect, String cut) {
    int terminator = stage.service().webSocket().isPresent() ? 0 : 1;
    stage
        .service()
        .deliver(
            List.of(cut.equals("inside a character") ? effect.boughtBy(WIDE_NAME) : effect),
            request ->
                Delivery.splitAt(
                    GAP,
                    switch (cut) {
                      case "after its first byte" -> 1;
                      case "before its last byte" -> -1;
                      case "in the middle" -> request.length() / 2;
                      // Counted from the end, where a WebSocket frame has no header.
                      default -> insideWideName(request) - request.length() - terminator;
                    }));
  }

  @When("a viewer buys {effect}, and the request arrives byte by byte")
  @Example("When a viewer buys the instant effect, and the request arrives byte by byte")
  public void drip(Effect effect) {
    stage.service().deliver(List.of(effect), request -> Delivery.drip(DRIP));
  }

  @When("a crowd buys {effect}, in a request of over {int} bytes")
  @Example("When a crowd buys the instant effect, in a request of over 4096 bytes")
  public void large(Effect effect, int size) {
    if (size > Link.MAX_MESSAGE_BYTES) {
      throw Halt.blocked("A request can have at most " + Link.MAX_MESSAGE_BYTES + " bytes.");
    }
    if (stage.service() instanceof CloudLine cloud) {
      cloud.buy(cloud.player(), effect.boughtBy(WIDE_NAME), payload -> padUpToName(payload, size));
      return;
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
    webSocket();
    stage
        .service()
        .deliver(
            List.of(effect.boughtBy(WIDE_NAME)),
            request -> Delivery.fragmentedAt(5, insideWideName(request)));
  }

  @When("the app sends a WebSocket ping")
  @Example("When the app sends a WebSocket ping")
  public void ping() {
    webSocket().ping();
  }

  /** Fills the event with wide characters, until the viewer's name lies across the given byte. */
  private void padUpToName(ObjectNode payload, int offset) {
    ObjectNode effect = payload.withObjectProperty("effect").put("description", "");
    int room =
        Math.max(
            0,
            offset
                - insideWideName(
                    ByteRun.of(
                        stage.cloud().mock().pubSub().event("pub", "effect-request", payload),
                        UTF_8)));
    effect.put("description", "あ".repeat(room / 3) + ".".repeat(room % 3));
  }

  /**
   * Returns the offset after the name's first byte, or the middle where the pack's encoding lacks
   * the name.
   */
  private static int insideWideName(ByteRun request) {
    int name = request.text(ISO_8859_1).indexOf(ByteRun.of(WIDE_NAME, UTF_8).text(ISO_8859_1));
    return name < 0 ? request.length() / 2 : name + 1;
  }

  private WebSocketLink webSocket() {
    return stage.service().webSocket().orElseThrow(() -> Halt.skipped(Needs.WEBSOCKET));
  }

  private void send(List<String> messages, Delivery delivery) {
    stage.line().mod().sendTexts(messages, delivery);
  }
}

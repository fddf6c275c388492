package io.github.crowdcheck.suite.diagnosis;

import static io.github.crowdcheck.suite.diagnosis.ScriptedMod.FORMAT;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.github.crowdcheck.mock.effect.Effect;
import io.github.crowdcheck.suite.action.Action;
import io.github.crowdcheck.suite.action.Cuts;
import io.github.crowdcheck.suite.action.GherkinWriter;
import io.github.crowdcheck.suite.action.Message;
import io.github.crowdcheck.suite.action.Script;
import io.github.crowdcheck.suite.action.Situation;
import io.github.crowdcheck.suite.action.StoredJson;
import io.github.crowdcheck.suite.action.Traits;
import io.github.crowdcheck.suite.result.Aftermath;
import io.github.crowdcheck.suite.result.Confidence;
import io.github.crowdcheck.suite.rules.effect.Order;
import io.github.crowdcheck.suite.settings.Connector;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The shrinker, the blame and the wording, against scripted mods. */
class ShrinkerTest {
  private static final Effect HEAL = Effect.of("heal");
  private static final Action BUY = Action.Send.buy(HEAL);
  private static final Action CLOSE = new Action.Drop(false);
  private static final Action VERSION = text("{\"id\":$id,\"type\":252}");
  private static final Action FULL_REQUEST =
      text(
          "{\"code\":\"heal\",\"viewer\":\"Zoë\",\"viewers\":[{\"id\":\"7\",\"name\":\"ab],cd%{\"}],"
              + "\"cost\":50,\"sourceDetails\":{\"type\":\"tiktok-gift\"},\"id\":$id,\"type\":1}");

  private static Action text(String json) {
    return Action.Send.of(FORMAT.simplest(new Message.Text(json)));
  }

  private static Action slow(double seconds) {
    return Action.Send.buy(Effect.of("slow").lasting(Duration.ofMillis((long) (seconds * 1000))));
  }

  private static Optional<Diagnosis> prove(ScriptedMod mod, List<List<Action>> candidates) {
    return new Shrinker(mod, new Neighbours(FORMAT), list -> true)
        .shrink(candidates)
        .map(shrunk -> Diagnosis.of(shrunk, new Traits(FORMAT), Aftermath.STILL_ANSWERS));
  }

  private static Diagnosis prove(ScriptedMod mod, Action... actions) {
    return prove(mod, List.of(List.of(actions))).orElseThrow();
  }

  private static String subject(Diagnosis diagnosis) {
    return new Wording(diagnosis, Connector.TCP_SERVER).subject();
  }

  private static List<String> steps(Diagnosis diagnosis) {
    return new GherkinWriter(FORMAT).steps(Script.of(diagnosis.actions(), false));
  }

  static Stream<Arguments> faultsInOneMessage() {
    return Stream.of(
        fault(VERSION, json -> json.path("type").asInt() == 252, "a Version (type 252)"),
        fault(VERSION, json -> !json.has("code"), "a message without \"code\""),
        fault(VERSION, json -> json.path("type").asInt() > 2, "a message that is not an effect"),
        fault(slow(3.5), json -> json.has("duration"), "a request with \"duration\""),
        fault(slow(3.5), json -> json.path("code").asText().equals("slow"), "the effect \"slow\""),
        fault(FULL_REQUEST, json -> json.has("cost"), "a request with \"cost\""),
        fault(FULL_REQUEST, json -> json.has("viewers"), "a request with \"viewers\""),
        fault(
            FULL_REQUEST,
            json -> json.toString().contains("ë"),
            "a character beyond ASCII in \"viewer\""),
        fault(
            FULL_REQUEST,
            json -> json.toString().contains("ab],"),
            "the punctuation , ] in a text in \"viewers\""),
        fault(
            FULL_REQUEST,
            json -> json.findValues("id").size() > 1,
            "a request with an \"id\" inside another value"),
        fault(
            FULL_REQUEST,
            json -> json.valueStream().anyMatch(JsonNode::isContainerNode),
            "a request with an object or a list inside it"),
        fault(
            text("{\"code\":\"heal\",\"id\":$id,\"type\":2}"),
            json -> !json.has("viewer"),
            "a message without \"viewer\""),
        fault(
            text("{\n\"code\":\"heal\",\"viewer\":\"A\",\"cost\":1,\"id\":$id,\"type\":1}"),
            json -> json.has("cost"),
            "a request with \"cost\""),
        fault(
            Action.Send.of(Message.Request.start(HEAL).grownTo(16_384)),
            json -> json.toString().length() > 2048,
            "a request of over 2,048 bytes"),
        fault(
            Action.Send.of(Message.Request.start(HEAL).grownTo(4096)),
            json -> json.has("viewers"),
            "a request with \"viewers\""));
  }

  private static Arguments fault(Action input, Predicate<JsonNode> fails, String subject) {
    return Arguments.of(subject, input, fails);
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("faultsInOneMessage")
  void theTraitThatMattersIsNamed(String subject, Action input, Predicate<JsonNode> fails) {
    ScriptedMod mod = ScriptedMod.failingOnJson(fails);

    Diagnosis diagnosis = prove(mod, BUY, input, new Action.Wait(Duration.ofSeconds(1)));

    assertThat(subject(diagnosis)).isEqualTo(subject);
    assertThat(diagnosis.confidence()).isEqualTo(Confidence.CONFIRMED);
    assertThat(diagnosis.actions()).hasSize(1);
    assertThat(mod.played).hasSizeLessThan(30);
  }

  @Test
  void aReproducerNeverHoldsAMessageThatWasOnlyAComparison() {
    Diagnosis diagnosis = prove(ScriptedMod.failingOnJson(json -> json.has("duration")), slow(3.5));

    assertThat(diagnosis.actions()).containsExactly(slow(1));
  }

  @Test
  void aBurstShrinksToTwoMessagesInOneWrite() {
    ScriptedMod mod =
        ScriptedMod.failingOn(
            actions ->
                actions.stream()
                    .anyMatch(
                        action ->
                            action instanceof Action.Send send && send.messages().size() > 1));

    Diagnosis diagnosis =
        prove(mod, Action.Send.buy(HEAL, 20, Cuts.at(Cuts.Place.BETWEEN_MESSAGES)));

    assertThat(steps(diagnosis))
        .contains("When viewers buy the effect \"heal\" 2 times in a single write");
    assertThat(subject(diagnosis)).isEqualTo("a second message in one read");
  }

  @Test
  void aModThatFailsOnAnyInputBlamesNoTrait() {
    Diagnosis diagnosis = prove(ScriptedMod.failingOn(actions -> true), FULL_REQUEST, VERSION);

    assertThat(diagnosis.blamed()).isEmpty();
    assertThat(steps(diagnosis))
        .containsExactly("Given a connected mod", "Then the mod still answers a purchase");
  }

  @Test
  void aFaultThatNeedsEarlierEventsGetsThemAndFoldsThem() {
    ScriptedMod mod =
        ScriptedMod.failingAfter(
            actions ->
                actions.stream()
                        .filter(
                            action ->
                                action instanceof Action.Drop
                                    || action.equals(new Action.Outage(true)))
                        .count()
                    >= 3);
    List<Action> own =
        List.of(
            new Action.Outage(true),
            new Action.Wait(Duration.ofSeconds(3)),
            new Action.Outage(false));
    List<Action> all =
        new ArrayList<>(List.of(BUY, CLOSE, VERSION, new Action.Drop(true), slow(1)));
    all.addAll(own);

    Diagnosis diagnosis = prove(mod, List.of(own, all)).orElseThrow();

    assertThat(diagnosis.needsEarlierEvents()).isTrue();
    assertThat(subject(diagnosis)).isEqualTo("the connection is closed for the 3rd time");
    assertThat(steps(diagnosis))
        .containsExactly(
            "Given a connected mod",
            "When the app closes 3 connections in a row",
            "Then the mod comes back",
            "And the mod still answers a purchase");
  }

  @Test
  void whatEarlierExperimentsLeftBehindIsNotTakenForTheCause() {
    Action coins = Action.Send.buy(Effect.of("coins"));
    ScriptedMod mod =
        ScriptedMod.failingAfter(actions -> Collections.frequency(actions, coins) > 30);

    Diagnosis diagnosis = prove(mod, List.of(Collections.nCopies(50, coins))).orElseThrow();

    assertThat(steps(diagnosis))
        .contains("When viewers buy the effect \"coins\" 31 times, one after another");
    assertThat(subject(diagnosis))
        .isEqualTo("the effect \"coins\" when that comes for the 31st time");
  }

  @Test
  void anOrderOfEventsKeepsEachEventThatItNeeds() {
    Action stop = Action.Send.of(Message.Request.of(Order.Kind.STOP, Effect.of("slow")));
    ScriptedMod mod =
        ScriptedMod.failingOn(
            actions -> {
              Situation situation = Situation.IDLE;
              boolean fails = false;
              for (Action action : actions) {
                fails |=
                    situation.paused() && !situation.running().isEmpty() && action.equals(stop);
                situation = situation.after(action);
              }
              return fails;
            });

    Diagnosis diagnosis =
        prove(
            mod, BUY, slow(3), VERSION, new Action.Pause(), BUY, stop, new Action.Resume(), CLOSE);

    assertThat(diagnosis.actions()).containsExactly(slow(1), new Action.Pause(), stop);
    assertThat(subject(diagnosis)).contains("Stop", "paused");
  }

  @Test
  void aFailureThatDoesNotComeAgainIsNotProved() {
    assertThat(
            prove(
                ScriptedMod.failingOn(actions -> false),
                List.of(List.of(VERSION), List.of(BUY, VERSION))))
        .isEmpty();
  }

  @Test
  void whenTheTimeRunsOutEveryOpenSuspectIsNamed() {
    ScriptedMod mod = ScriptedMod.failingOnJson(json -> json.has("cost")).withTimeFor(1);

    Diagnosis diagnosis = prove(mod, FULL_REQUEST);

    Wording wording = new Wording(diagnosis, Connector.TCP_SERVER);
    assertThat(diagnosis.confidence()).isEqualTo(Confidence.SUSPECTED);
    assertThat(wording.suspects())
        .contains("a request with \"cost\"", "a character beyond ASCII in \"viewer\"");
    assertThat(mod.played).contains(List.of());
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 99})
  void aLongOutageIsBlamedHoweverEarlyTheTimeRunsOut(int experiments) {
    List<Action> outage = List.of(new Action.Outage(true), new Action.Wait(Duration.ofSeconds(3)));
    ScriptedMod mod =
        ScriptedMod.failingOn(actions -> actions.containsAll(outage)).withTimeFor(experiments);

    Diagnosis diagnosis = prove(mod, outage.get(0), outage.get(1), new Action.Outage(false));

    assertThat(new Wording(diagnosis, Connector.TCP_SERVER).advice().id()).isEqualTo("reconnect");
  }

  @Test
  void aDiagnosisIsReadBackAsItWasNoted() {
    Diagnosis diagnosis = prove(ScriptedMod.failingOnJson(json -> json.has("cost")), FULL_REQUEST);

    assertThat(StoredJson.read(StoredJson.write(diagnosis), Diagnosis.class)).contains(diagnosis);
  }
}

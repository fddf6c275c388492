package io.github.crowdcheck.suite.diagnosis;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.crowdcheck.mock.transcript.ByteRun;
import io.github.crowdcheck.mock.transcript.Change;
import io.github.crowdcheck.mock.transcript.Direction;
import io.github.crowdcheck.mock.transcript.Event;
import io.github.crowdcheck.mock.wire.PeerEnd;
import io.github.crowdcheck.suite.conversation.JudgedConversation;
import io.github.crowdcheck.suite.result.Aftermath;
import io.github.crowdcheck.suite.result.Confidence;
import io.github.crowdcheck.suite.result.Trigger;
import io.github.crowdcheck.suite.rules.Finding;
import io.github.crowdcheck.suite.rules.Level;
import io.github.crowdcheck.suite.rules.RunNote;
import io.github.crowdcheck.suite.rules.RunNote.Mark;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The diagnosis of a transcript, with no experiment: what is suspected, and what came after. */
class SuspectsTest {
  private final JudgedConversation conversation = new JudgedConversation(ScriptedMod.SETTINGS);
  private final Triggers triggers = new Triggers(conversation, ScriptedMod.SETTINGS);
  private final AftermathWatch watch = new AftermathWatch();
  private Duration time = Duration.ZERO;
  private int connection;
  private int id;

  @BeforeEach
  void meetTheMod() {
    conversation.follow(watch);
    connect();
    scenario("first");
    buy();
  }

  private void add(int on, Event event) {
    time = time.plusMillis(20);
    conversation.transcript().add(time, on, event);
  }

  private void connect() {
    add(++connection, new Event.Connection(Change.OPENED, ""));
  }

  private void end(Change change) {
    add(connection, new Event.Connection(change, ""));
  }

  private void scenario(String name) {
    add(0, Mark.SCENARIO_END.toEvent());
    add(0, new RunNote.ScenarioBegan(name).toEvent());
    add(0, new RunNote.Input(Level.MUST, "", false).toEvent());
  }

  private void send(String fields) {
    add(
        connection,
        new Event.Message(Direction.TO_MOD, ByteRun.of("{" + fields.formatted(++id) + "}", UTF_8)));
  }

  private void answer() {
    add(
        connection,
        new Event.Message(
            Direction.FROM_MOD, ByteRun.of("{\"id\":" + id + ",\"type\":0,\"status\":0}", UTF_8)));
  }

  private void buy() {
    send("\"code\":\"heal\",\"viewer\":\"TestViewer\",\"id\":%d,\"type\":1");
    answer();
  }

  private void letTheDeadlinePass() {
    time = time.plusSeconds(6);
    add(0, Mark.CLOCK.toEvent());
  }

  private Finding finding() {
    return conversation.findings("last").get(0);
  }

  private Trigger trigger() {
    return triggers.reported(finding(), List.of()).trigger().orElseThrow();
  }

  @Test
  void aStopThatNeededNoAnswerDoesNotClearAPurchaseWithTheSameKeys() {
    send("\"code\":\"heal\",\"id\":%d,\"type\":2");
    buy();
    scenario("last");
    send("\"code\":\"heal\",\"id\":%d,\"type\":1");
    letTheDeadlinePass();

    assertThat(trigger().id()).isEqualTo("needs-viewer");
    assertThat(trigger().confidence()).isEqualTo(Confidence.SUSPECTED);
    assertThat(trigger().example().breaks()).contains("\"id\":" + id);
    assertThat(trigger().example().expected()).contains("id " + id);
  }

  @Test
  void severalDifferencesAreAllNamedAndTheFixDoesNotPretend() {
    scenario("last");
    send("\"id\":%d,\"type\":252");
    end(Change.CLOSED_BY_MOD);

    assertThat(trigger().occasion()).isEqualTo("on a Version (type 252)");
    assertThat(trigger().suspects())
        .containsExactly(
            "a message without \"code\"",
            "a message that is not an effect",
            "a Version (type 252)");
    assertThat(trigger().fix()).startsWith("the trigger is not proved");
  }

  @Test
  void inputThatHadWorkedIsNotBlamed() {
    scenario("last");
    send("\"code\":\"heal\",\"viewer\":\"TestViewer\",\"id\":%d,\"type\":1");
    letTheDeadlinePass();

    assertThat(trigger().id()).isEqualTo(Trigger.UNKNOWN);
  }

  @Test
  void aDropThatHadWorkedBeforeBringsTheEarlierOnesIntoTheReproducer() {
    for (int drop = 0; drop < 2; drop++) {
      scenario("earlier");
      end(Change.CLOSED_BY_APP);
      connect();
      buy();
    }
    scenario("last");
    end(Change.CLOSED_BY_APP);
    add(0, new RunNote.NoReconnect("a new connection", "15.0 s").toEvent());

    assertThat(trigger().occasion()).isEqualTo("when the connection is closed for the 3rd time");
    assertThat(trigger().reproducer().orElseThrow().steps())
        .contains("When the app closes 3 connections in a row");
  }

  @ParameterizedTest
  @CsvSource({
    "true, CLOSES_AND_STAYS_AWAY, --reconnect-timeout",
    "false, MISSES_THE_CLOSE, A read of no bytes"
  })
  void theFixForAMissingReconnectFollowsWhatTheModDidWithItsOwnEnd(
      boolean closed, Aftermath expected, String advice) {
    scenario("last");
    end(Change.CLOSED_BY_APP);
    add(connection, new PeerEnd(closed).toEvent());
    add(0, new RunNote.NoReconnect("a new connection", "15.0 s").toEvent());

    Aftermath aftermath = watch.of(finding(), false, false);
    Diagnosis diagnosis =
        new Suspects(conversation.actions(), ScriptedMod.FORMAT, finding())
            .diagnosis(aftermath)
            .orElseThrow();

    assertThat(aftermath).isEqualTo(expected);
    assertThat(triggers.describe(diagnosis, finding()).fix())
        .contains(advice, "wait about a second");
  }

  @Test
  void theAftermathOfASilenceFollowsTheLaterEvents() {
    scenario("last");
    send("\"code\":\"heal\",\"id\":%d,\"type\":1");
    letTheDeadlinePass();
    List<Aftermath> seen =
        new ArrayList<>(List.of(watch.of(finding(), true, true), watch.of(finding(), false, true)));
    end(Change.CLOSED_BY_MOD);
    seen.add(watch.of(finding(), false, false));
    connect();
    seen.add(watch.of(finding(), true, true));
    answer();
    seen.add(watch.of(finding(), true, true));

    assertThat(seen)
        .containsExactly(
            Aftermath.STILL_ANSWERS,
            Aftermath.STAYS_DEAF,
            Aftermath.STAYS_AWAY,
            Aftermath.RECONNECTS,
            Aftermath.COMES_BACK_LATE);
  }
}

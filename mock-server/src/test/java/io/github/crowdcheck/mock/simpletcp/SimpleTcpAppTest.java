package io.github.crowdcheck.mock.simpletcp;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import io.github.crowdcheck.mock.effect.Answer;
import io.github.crowdcheck.mock.effect.Effect;
import io.github.crowdcheck.mock.effect.LifeCycle;
import io.github.crowdcheck.mock.effect.Menu;
import io.github.crowdcheck.mock.effect.Parameter;
import io.github.crowdcheck.mock.simpletcp.message.EffectStatus;
import io.github.crowdcheck.mock.simpletcp.message.GameState;
import io.github.crowdcheck.mock.simpletcp.message.MessageFormat;
import io.github.crowdcheck.mock.simpletcp.message.Response;
import io.github.crowdcheck.mock.transcript.Change;
import io.github.crowdcheck.mock.transcript.Direction;
import io.github.crowdcheck.mock.transcript.Event;
import io.github.crowdcheck.mock.wire.Delivery;
import java.net.ConnectException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.charset.Charset;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

@Timeout(60)
class SimpleTcpAppTest {
  private static final Effect HEAL = Effect.of("heal").boughtBy(null);

  @ParameterizedTest
  @EnumSource
  void aTimedEffectRunsItsLifeCycleInEveryMode(Mode mode) throws Exception {
    try (Peer mod = new Peer(mode)) {
      Purchase slow = mod.app.buy(Effect.of("slow").lasting(Duration.ofSeconds(2)).boughtBy("Zoë"));
      assertThat(mod.hear())
          .isEqualTo("{'code':'slow','duration':2000,'viewer':'Zoë','id':1,'type':1}");

      mod.say("{'id':1,'type':0,'status':0,'timeRemaining':2000}");
      assertThat(slow.nextResponse().timeRemaining()).hasSeconds(2);
      assertThat(slow.phase()).isEqualTo(LifeCycle.Phase.RUNNING);
      mod.say("{'id':1,'type':'effectRequest','status':'paused','timeRemaining':1500}");
      assertThat(slow.nextResponse().status()).isEqualTo(EffectStatus.PAUSED);
      mod.say("{'id':1,'status':8}");
      assertThat(slow.nextResponse().status()).isEqualTo(EffectStatus.FINISHED);
      assertThat(slow.phase()).isEqualTo(LifeCycle.Phase.DONE);

      mod.connection().link().close();
      assertThat(mod.hear()).isEqualTo(Peer.END);
      assertThat(mod.events(Event.Message.class))
          .extracting(Event.Message::direction)
          .containsExactly(
              Direction.TO_MOD, Direction.FROM_MOD, Direction.FROM_MOD, Direction.FROM_MOD);
    }
  }

  @Test
  void severalModsConnectAtOnce() throws Exception {
    try (Peer first = new Peer(Mode.TCP_SERVER);
        Socket second = new Socket(InetAddress.getLoopbackAddress(), first.app.port())) {
      first.await(() -> first.app.connections().size() == 2);
      first.app.connections().forEach(connection -> connection.buy(HEAL));

      assertThat(first.hear()).contains("'id':1");
      assertThat(new String(second.getInputStream().readNBytes(32), UTF_8))
          .isEqualTo("{\"code\":\"heal\",\"id\":2,\"type\":1}\0");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "NONE, abc",
    "MD5, 900150983cd24fb0d6963f7d28e17f72",
    "SHA_1, a9993e364706816aba3e25717850c26c9cd0d89d"
  })
  void aLoginPromptIsAnsweredWithTheDigest(Digest digest, String secret) throws Exception {
    try (Peer mod = new Peer(Mode.TCP_CLIENT, settings -> settings.withPassword("abc", digest))) {
      mod.say("{'id':0,'type':240}");
      assertThat(mod.hear())
          .isEqualTo("{'message':'" + secret + "','password':'" + secret + "','id':1,'type':240}");
      assertThat(mod.app.awaitMod(Duration.ZERO)).isEmpty();

      mod.say("{'id':1,'type':241}");
      assertThat(mod.app.awaitMod(Peer.PATIENCE)).isPresent();
    }
  }

  @Test
  void retryHasTheEffectSentAgainAndWaitDoesNot() throws Exception {
    try (Peer mod = new Peer(Mode.TCP_SERVER)) {
      Purchase purchase = mod.app.buy(HEAL);
      FutureTask<Optional<Response.EffectResponse>> outcome =
          new FutureTask<>(() -> purchase.outcome(Peer.PATIENCE));
      new Thread(outcome).start();

      assertThat(mod.hear()).contains("'id':1");
      mod.say("{'id':1,'type':0,'status':3}");
      assertThat(mod.hear()).contains("'id':2");
      mod.say("{'id':2,'type':0,'status':9,'timeRemaining':10000}");
      mod.say("{'id':2,'type':0,'status':0}");

      assertThat(outcome.get().orElseThrow().status()).isEqualTo(EffectStatus.SUCCESS);
      assertThat(purchase.id()).isEqualTo(2);
    }
  }

  @Test
  void waitMovesTheDeadlineAndRemoteScheduledLiftsIt() {
    LifeCycle life = new LifeCycle(Duration.ZERO, null, Duration.ofSeconds(5));
    life.apply(Answer.WAIT, Duration.ofSeconds(20), Duration.ofSeconds(1));
    assertThat(life.deadline()).contains(Duration.ofSeconds(21));
    life.apply(Answer.SCHEDULED, null, Duration.ofSeconds(2));
    assertThat(life.deadline()).isEmpty();
    assertThat(life.phase()).isEqualTo(LifeCycle.Phase.PENDING);
  }

  @Test
  void theMenuKeepsVisibilityAndAvailabilityApart() throws Exception {
    try (Peer mod = new Peer(Mode.TCP_SERVER)) {
      Menu menu = mod.app.menu();
      mod.say("{'type':1,'status':129,'ids':['heal']}");
      mod.say("{'type':1,'status':130,'code':'heal'}");
      mod.say("{'type':1,'status':131,'idType':'group','ids':['heal']}");
      mod.await(() -> !menu.isAvailable(Menu.Kind.GROUP, "heal"));

      assertThat(menu.isVisible(Menu.Kind.EFFECT, "heal")).isFalse();
      assertThat(menu.isAvailable(Menu.Kind.EFFECT, "heal")).isTrue();
      assertThat(menu.isVisible(Menu.Kind.GROUP, "heal")).isTrue();
    }
  }

  @Test
  void stateVersionDataAndRemoteCallsAreExchanged() throws Exception {
    try (Peer mod = new Peer(Mode.TCP_SERVER)) {
      ModConnection connection = mod.connection();
      connection.askVersion();
      assertThat(mod.hear()).isEqualTo("{'id':1,'type':252}");
      mod.say("{'id':1,'type':252,'version':'1.2.3'}");
      mod.say("{'id':0,'type':253,'state':'cutscene'}");
      mod.await(() -> connection.gameState() == GameState.CUTSCENE);
      assertThat(connection.version()).contains("1.2.3");

      FutureTask<Optional<Response.DataResponse>> data =
          new FutureTask<>(() -> connection.askData("lives"));
      new Thread(data).start();
      assertThat(mod.hear()).isEqualTo("{'key':'lives','id':2,'type':32}");
      mod.say("{'id':2,'type':32,'key':'lives','value':3}");
      assertThat(data.get().orElseThrow().value().asInt()).isEqualTo(3);

      mod.app.offer("double", args -> args.get(0).asInt() * 2);
      mod.say("{'id':0,'type':255}");
      mod.say("{'id':7,'type':208,'method':'double','args':[21]}");
      mod.say("{'id':8,'type':208,'method':'triple'}");
      assertThat(mod.hear()).isEqualTo("{'value':42,'id':7,'type':208}");
      assertThat(mod.hear()).contains("'exception':true,'id':8");
    }
  }

  @Test
  void theStateIsPolledIfThePackSaysSo() throws Exception {
    try (Peer mod =
        new Peer(Mode.TCP_SERVER, settings -> settings.withStatePolls(Duration.ofMillis(20)))) {
      assertThat(List.of(mod.hear(), mod.hear()))
          .containsExactly("{'id':1,'type':253}", "{'id':2,'type':253}");
    }
  }

  @ParameterizedTest
  @CsvSource({"UTF-8, Zoë✓", "ISO-8859-1, Zoë?", "US-ASCII, Zo??"})
  void legacyParametersAndEachEncodingAreWritten(Charset charset, String name) throws Exception {
    try (Peer mod =
        new Peer(
            Mode.TCP_SERVER,
            settings ->
                settings.withEncoding(charset).withFormat(MessageFormat.CROWD_CONTROL_LEGACY))) {
      mod.app.buy(HEAL.with(Parameter.option("side", "Side", "left")).times(3).boughtBy("Zoë✓"));

      assertThat(mod.hear())
          .isEqualTo(
              "{'code':'heal','parameters':['left',3],'quantity':3,'viewer':'"
                  + name
                  + "','id':1,'type':1}");
    }
  }

  @Test
  void writesAreCutAsAskedAndRecorded() throws Exception {
    try (Peer mod = new Peer(Mode.TCP_SERVER)) {
      mod.connection().sendTexts(List.of("ab", "cd"), Delivery.whole());
      mod.connection().sendTexts(List.of("efgh"), Delivery.splitAt(Duration.ZERO, 1, -1));
      mod.connection().sendTexts(List.of("i"), Delivery.drip(Duration.ZERO));

      assertThat(List.of(mod.hear(), mod.hear(), mod.hear(), mod.hear()))
          .containsExactly("ab", "cd", "efgh", "i");
      assertThat(mod.events(Event.Bytes.class))
          .extracting(bytes -> bytes.data().toString())
          .containsExactly("ab\0cd\0", "e", "fgh", "\0", "i", "\0");
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"WEBSOCKET_SERVER", "WEBSOCKET_CLIENT"})
  void aMessageIsFragmentedInsideACharacter(Mode mode) throws Exception {
    try (Peer mod = new Peer(mode)) {
      mod.connection().sendTexts(List.of("aéb"), Delivery.fragmentedAt(2));

      assertThat(mod.hear()).isEqualTo("aéb");
      assertThat(mod.events(Event.Frame.class))
          .extracting(Event.Frame::opcode, Event.Frame::last)
          .containsExactly(tuple("text", false), tuple("continuation", true));
    }
  }

  @Test
  void theAppCanResetAndStopListening() throws Exception {
    try (Peer mod = new Peer(Mode.TCP_SERVER)) {
      mod.connection().link().reset();
      assertThat(mod.hear()).isEqualTo("(reset)");

      mod.app.disappear();
      assertThatThrownBy(() -> new Socket(InetAddress.getLoopbackAddress(), mod.app.port()).close())
          .isInstanceOf(ConnectException.class);
      mod.app.appear();
      try (Socket again = new Socket(InetAddress.getLoopbackAddress(), mod.app.port())) {
        assertThat(mod.app.awaitMod(Peer.PATIENCE)).isPresent();
        assertThat(mod.events(Event.Connection.class))
            .extracting(Event.Connection::change)
            .containsExactly(
                Change.APP_PRESENT,
                Change.OPENED,
                Change.RESET_BY_APP,
                Change.APP_ABSENT,
                Change.APP_PRESENT,
                Change.OPENED);
      }
    }
  }
}

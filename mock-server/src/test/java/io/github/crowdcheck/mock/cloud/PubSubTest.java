package io.github.crowdcheck.mock.cloud;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.zxing.BinaryBitmap;
import com.google.zxing.DecodeHintType;
import com.google.zxing.RGBLuminanceSource;
import com.google.zxing.common.HybridBinarizer;
import com.google.zxing.qrcode.QRCodeReader;
import io.github.crowdcheck.mock.cloud.state.CloudPurchase;
import io.github.crowdcheck.mock.cloud.state.CloudSettings;
import io.github.crowdcheck.mock.cloud.state.GameSession;
import io.github.crowdcheck.mock.cloud.state.Player;
import io.github.crowdcheck.mock.effect.Effect;
import io.github.crowdcheck.mock.effect.LifeCycle;
import io.github.crowdcheck.mock.effect.Parameter;
import io.github.crowdcheck.mock.pack.GamePack;
import io.github.crowdcheck.mock.transcript.Change;
import io.github.crowdcheck.mock.transcript.Entry;
import io.github.crowdcheck.mock.transcript.Event;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.net.http.WebSocketHandshakeException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Every request form in the two PubSub guides, and what published clients add. */
class PubSubTest extends CloudFixture {
  private static final String PUB = "'pub/" + Player.FIRST.ccUid() + "'";

  private static String response(CloudPurchase purchase, String status, String more) {
    return "[{'id':'a','request':'"
        + purchase.id()
        + "','status':'"
        + status
        + "','message':'why','stamp':1766000000.5"
        + more
        + "}]";
  }

  @Test
  void whoamiLeadsToATokenWithNoApplication() throws Exception {
    Sub sub = new Sub().send("{'action':'whoami'}");

    assertThat(sub.next("direct whoami").get("connectionID").asText()).hasSize(16);
    String token = sub.next("direct login-success").get("token").asText();
    assertThat(claims(token).has("app")).isFalse();
    assertThat(claims(token).get("ccUID").asText()).matches("ccuid-[0-9a-hjkmnp-tv-z]{26}");
    assertThat(
            call("POST /game-session/start", token, "{'gamePackID':'Toy','effectReportArgs':[]}")
                .text("gameSessionID"))
        .startsWith("game_session-");
  }

  @Test
  void anAuthCodeHasARealQrCodeAndIsRedeemed() throws Exception {
    Sub sub =
        new Sub()
            .send(
                "{'action':'generate-auth-code','data':{'appID':'a?~>é','scopes':['session:read'],'packs':['Toy'],'qrCode':true}}");

    JsonNode code = sub.next("direct application-auth-code");
    BufferedImage image =
        ImageIO.read(
            new ByteArrayInputStream(
                Base64.getDecoder()
                    .decode(code.get("qrCode").asText().replace("data:image/png;base64,", ""))));
    int side = image.getWidth();
    assertThat(
            new QRCodeReader()
                .decode(
                    new BinaryBitmap(
                        new HybridBinarizer(
                            new RGBLuminanceSource(
                                side, side, image.getRGB(0, 0, side, side, null, 0, side)))),
                    Map.of(DecodeHintType.PURE_BARCODE, true))
                .getText())
        .isEqualTo(code.get("url").asText());
    assertThat(sub.next("direct application-auth-code-redeemed").get("code"))
        .isEqualTo(code.get("code"));
    String token =
        call(
                "POST /auth/application/token",
                "",
                "{'appID':'a?~>é','secret':'s','code':" + code.get("code") + "}")
            .text("token");
    assertThat(token.split("\\.", -1)[1]).matches("([A-Za-z0-9]{4})+");
    assertThat(claims(token).get("app"))
        .isEqualTo(json("{'appID':'a?~>é','scopes':['session:read'],'packs':['Toy']}"));
    assertThat(claims(token).get("exp").asLong())
        .isGreaterThan(Instant.now().plus(Duration.ofHours(23)).getEpochSecond());
  }

  @Test
  void aDeclinedOrBadCodeRequestGetsTheErrorEvent() throws Exception {
    mock.change(cloud -> cloud.logins().decideAfter(Duration.ZERO, false));
    Sub sub = new Sub().send("{'action':'generate-auth-code','data':{'appID':'toy'}}");

    sub.next("direct application-auth-code");
    assertThat(sub.next("direct application-auth-code-error").get("message").asText())
        .contains("declined");
    assertThat(
            sub.send("{'action':'generate-auth-code'}")
                .next("direct application-auth-code-error")
                .get("message")
                .asText())
        .contains("appID");
  }

  @Test
  void subscriptionsCheckTheTokenAndItsScope() throws Exception {
    Sub sub = new Sub();
    String topics = PUB + ",'pub/self','prv/self','nonsense'";

    assertThat(sub.subscribe("", topics))
        .isEqualTo(json("{'success':[" + PUB + "],'failure':['pub/self','prv/self','nonsense']}"));
    assertThat(
            sub.subscribe("'token':'" + logIn(",'scopes':['session:write']") + "',", topics)
                .get("failure"))
        .hasToString("[\"prv/self\",\"nonsense\"]");
    assertThat(
            sub.subscribe(
                    "'token':'" + logIn("") + "',", topics + ",'prv/" + new Player(2).ccUid() + "'")
                .get("success"))
        .hasSize(3);
    assertThat(
            sub.subscribe("'key':'" + Player.FIRST.overlayKey() + "',", "'overlay/self','prv/self'")
                .get("success"))
        .hasSize(2);
    assertThat(sub.subscribe("'key':'wrong',", topics).get("success")).isEmpty();
    assertThat(sub.subscribe("'token':'wrong',", topics).get("success")).isEmpty();
  }

  @Test
  void dataMayBeAString() throws Exception {
    Sub sub = new Sub().send("{'action':'subscribe','data':'{\\'topics\\':[\\'pub/x\\']}'}");

    assertThat(sub.next("direct subscription-result").get("success")).hasToString("[\"pub/x\"]");
  }

  @Test
  void aTimedEffectIsEchoedStepByStep() throws Exception {
    Sub sub = new Sub();
    sub.subscribe("", PUB);
    String token = play();
    assertThat(sub.next("pub game-session-start").get("gameSessionID").asText())
        .isEqualTo(session(GameSession::id));

    CloudPurchase slow = buy("slow");
    JsonNode request = sub.next("pub effect-request");
    assertThat(UUID.fromString(request.get("requestID").asText())).hasToString(slow.id());
    assertThat(
            Stream.of(
                    "/effect/duration",
                    "/effect/name",
                    "/gamePack/gamePackID",
                    "/game/name",
                    "/target/name")
                .map(path -> request.at(path).toString()))
        .containsExactly("15", "\"Slow\"", "\"Toy\"", "\"The Toy\"", "\"TestStreamer1\"");
    sub.rpc(token, "effectResponse", response(slow, "timedBegin", ",'timeRemaining':15000"))
        .next("pub effect-success");
    assertThat(sub.next("pub timed-effect-update").get("timeRemaining").asLong()).isEqualTo(15_000);
    for (String step : List.of("Pause", "Resume", "End")) {
      JsonNode update =
          sub.rpc(
                  token,
                  "effectResponse",
                  response(slow, "timed" + step, step.equals("End") ? "" : ",'timeRemaining':9000"))
              .next("pub timed-effect-update");
      assertThat(update.get("status").asText()).isEqualToIgnoringCase(step);
    }
    call("POST /game-session/stop", token, "{'gameSessionID':'" + session(GameSession::id) + "'}");
    assertThat(sub.next("pub game-session-stop").has("gameSessionID")).isTrue();
  }

  @ParameterizedTest
  @CsvSource({"failTemporary, true", "failPermanent, false"})
  void aFailureIsRefundedAndAPermanentOneRetiresTheEffect(String status, boolean temporary)
      throws Exception {
    String token = play();
    Sub sub = new Sub();
    sub.subscribe("'token':'" + token + "',", "'prv/self'");
    CloudPurchase heal =
        mock.with(
            cloud ->
                cloud
                    .sales()
                    .buy(
                        Player.FIRST,
                        Effect.of("heal")
                            .times(3)
                            .with(Parameter.color("tint", "Tint", "#FF8800"))));

    JsonNode request = sub.next("prv effect-request");
    assertThat(request.get("price").asInt()).isEqualTo(75);
    assertThat(request.get("parameters"))
        .isEqualTo(
            json(
                "{'tint':{'type':'hex-color','title':'Tint','value':'#FF8800','name':'#FF8800'}}"));
    assertThat(
            sub.rpc(token, "effectResponse", response(heal, status, ""))
                .next("prv effect-failure")
                .get("temporary")
                .asBoolean())
        .isEqualTo(temporary);
    sub.next("prv effect-refund");
    assertThat(heal.refunded()).isTrue();
    assertThat(this.<Boolean>session(game -> game.isOnSale("heal"))).isEqualTo(temporary);
  }

  @Test
  void reportsKeepTwoLayersByEffectGroupAndCategory() throws Exception {
    String token = play();
    Sub sub = new Sub();
    List<String> seen = new ArrayList<>();
    for (String report :
        List.of(
            "'ids':['heal'],'status':'menuHidden'",
            "'identifierType':'group','ids':['body'],'status':'menuUnavailable'",
            "'identifierType':'category','ids':['Help'],'status':'menuAvailable'",
            "'identifierType':'effect','ids':['heal','secret'],'status':'menuVisible'")) {
      sub.rpc(token, "effectReport", "[{'id':'a','stamp':1," + report + "}]").sync();
      seen.add(
          session(
              game ->
                  Stream.of("heal", "slow", "secret")
                      .filter(game::isOnSale)
                      .collect(joining(" "))));
    }

    assertThat(seen).containsExactly("slow", "", "", "heal secret");
    assertThatThrownBy(() -> buy("slow")).hasMessageContaining("not on sale");
  }

  @Test
  void metadataAndGameEventsAreKept() throws Exception {
    String token = play();

    new Sub()
        .rpc(token, "packMetadataChanged", "['Toy',{'level':2}]")
        .rpc(token, "gameEvent", "[{'id':'died'}]")
        .sync();

    assertThat(session(GameSession::metadata)).isEqualTo(json("{'level':2}"));
    assertThat(session(GameSession::gameEvents)).containsExactly(json("{'id':'died'}"));
  }

  @Test
  void manyPlayersShareOneSocketAndAnswerOnlyForThemselves() throws Exception {
    restart(new CloudSettings(null, null, null, GamePack.of(json(PACK)), true));
    String first = play();
    String second = play();
    Sub sub = new Sub();
    sub.subscribe("'token':'" + first + "',", "'pub/self'");
    sub.subscribe("'token':'" + second + "',", "'pub/self'");

    CloudPurchase heal = mock.with(cloud -> cloud.sales().buy(new Player(2), Effect.of("heal")));

    assertThat(sub.next("pub effect-request").at("/target/ccUID"))
        .isEqualTo(claims(second).get("ccUID"));
    assertThat(
            sub.rpc(first, "effectResponse", response(heal, "success", ""))
                .next("direct bad-request")
                .get("message")
                .asText())
        .contains("no request");
    sub.rpc(second, "effectResponse", response(heal, "success", "")).next("pub effect-success");
  }

  @Test
  void badInputIsRefusedAndChangesNothing() throws Exception {
    String token = play();
    CloudPurchase slow = buy("slow");
    Sub sub = new Sub();
    Sub other = new Sub();

    for (String text :
        List.of(
            "",
            "{",
            "[]",
            "{}{}",
            "{'action':7}",
            "{'action':'dance'}",
            "{'action':'subscribe','data':3}",
            "{'action':'subscribe','data':{'topics':[1]}}",
            "{'action':'rpc','data':{'token':'a.b.c'}}",
            "{'action':'rpc','data':{'token':'" + token + "','call':[]}}",
            "[".repeat(5000))) {
      assertThat(sub.send(text).next("direct bad-request").get("message").asText())
          .as(text)
          .isNotEmpty();
    }
    for (String args :
        List.of(
            "{}",
            "[3]",
            response(slow, "retry", ""),
            response(slow, "timedBegin", ",'timeRemaining':'soon'"),
            response(slow, "timedEnd", ""))) {
      sub.rpc(token, "effectResponse", args).next("direct bad-request");
    }

    other.sync();
    assertThat(slow.responses()).isEmpty();
    assertThat(slow.phase()).isEqualTo(LifeCycle.Phase.PENDING);
  }

  @Test
  void cancellingAndTheOtherAnnouncementsReachSubscribers() throws Exception {
    play();
    CloudPurchase heal = buy("heal");
    Sub sub = new Sub();
    sub.subscribe("", PUB);

    mock.change(
        cloud -> {
          cloud.sales().announceRetry(heal);
          cloud.sales().exchangeCoins(Player.FIRST, 5);
          cloud.sessions().pause(Player.FIRST, Duration.ofMinutes(1));
          cloud.journal().moveClock(Duration.ofMinutes(7));
        });

    sub.next("pub effect-retry");
    assertThat(sub.next("pub coin-exchange").has("amount")).isFalse();
    assertThat(sub.next("pub game-session-pause").has("gamePausedUntil")).isTrue();
    assertThat(sub.next("pub effect-failure").get("requestID").asText()).isEqualTo(heal.id());
    assertThat(heal.refunded()).isTrue();
  }

  @ParameterizedTest
  @CsvSource({"11, idle", "121, open for two hours"})
  void socketsAreClosedAtTheirLimitsAndTheSessionGoesOn(int minutes, String reason)
      throws Exception {
    play();
    Sub sub = new Sub();
    sub.sync();

    mock.change(
        cloud -> {
          mock.pubSub().tick();
          cloud.journal().moveClock(Duration.ofMinutes(minutes));
        });

    assertThat(sub.next()).isEqualTo("closed 1001");
    assertThat(entries)
        .extracting(Entry::event)
        .contains(new Event.Connection(Change.CLOSED_BY_APP, reason));
    assertThat(session(GameSession::packId)).isEqualTo("Toy");
  }

  @Test
  void pingFramesAreAnsweredButNotRecorded() throws Exception {
    Sub sub = new Sub();

    sub.socket.sendPing(ByteBuffer.allocate(0)).join();

    assertThat(sub.next()).isEqualTo("pong frame");
    assertThat(entries).noneMatch(entry -> entry.event() instanceof Event.Frame);
  }

  @Test
  void aHandshakeCanBeRefused() throws Exception {
    mock.change(cloud -> cloud.faults().refuseHandshakes(1));

    assertThatThrownBy(Sub::new).hasCauseInstanceOf(WebSocketHandshakeException.class);
    new Sub().sync();
  }

  @Test
  void noSecretIsRecordedEvenAcrossFragments() throws Exception {
    String token = play();
    Sub sub = new Sub();
    String message =
        "{\"action\":\"subscribe\",\"data\":{\"token\":\"" + token + "\",\"topics\":[]}}";
    for (int at = 0; at < message.length(); at += 50) {
      sub.socket
          .sendText(
              message.substring(at, Math.min(at + 50, message.length())),
              at + 50 >= message.length())
          .join();
    }
    sub.next("direct subscription-result");
    call("POST /auth/token/extend", "", "{'jti':" + claims(token).get("jti") + "}");
    call("GET /user/profile", "", "", "Authorization", "opaque-credential");

    assertThat(entries.toString())
        .contains("cc-auth-token ****")
        .doesNotContain(
            "eyJ",
            "s3cret",
            "opaque",
            claims(token).get("jti").asText(),
            token.substring(120, 140),
            token.substring(token.length() - 8));
    assertThat(mock.transcript().secrets().mask("using s3cret-of-the-toy-app"))
        .doesNotContain("s3cret");
  }
}

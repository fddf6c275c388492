package io.github.crowdcheck.mock.cloud;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import io.github.crowdcheck.mock.cloud.state.Cloud;
import io.github.crowdcheck.mock.cloud.state.CloudPurchase;
import io.github.crowdcheck.mock.cloud.state.CloudSettings;
import io.github.crowdcheck.mock.cloud.state.Faults;
import io.github.crowdcheck.mock.cloud.state.GameSession;
import io.github.crowdcheck.mock.cloud.state.Player;
import io.github.crowdcheck.mock.pack.GamePack;
import java.io.IOException;
import java.net.URI;
import java.net.URLEncoder;
import java.security.MessageDigest;
import java.time.Duration;
import java.time.Instant;
import java.util.Base64;
import java.util.Collections;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Every request form in the HTTP guide, the PubSub guide's HTTP calls, and what published clients
 * add.
 */
class OpenApiTest extends CloudFixture {
  private static final String QUEUES =
      "GET /game-session/effect-queues?ccUIDs=" + Player.FIRST.ccUid() + "&ccUIDs=ccuid-nobody";

  private String appToken() {
    return call("POST /auth/application/app-token", "", "{'appID':'toy','secret':'s'}")
        .text("token");
  }

  private Reply respond(String token, CloudPurchase purchase, String statuses) {
    return call(
        "POST /game-session/rpc",
        token,
        "{'method':'effectResponse','args':["
            + Pattern.compile(" ")
                .splitAsStream(statuses)
                .map(
                    status ->
                        "{'request':'"
                            + purchase.id()
                            + "','stamp':1,'message':'','status':'"
                            + status
                            + "'}")
                .collect(joining(","))
            + "]}");
  }

  private Reply put(String token, String operations) {
    return call(
        "PUT /menu/custom-effects",
        token,
        "{'gamePackID':'Toy','operations':[" + operations + "]}");
  }

  @Test
  void aCodeWorksOnceItIsApprovedAndOnlyOnce() {
    mock.change(cloud -> cloud.logins().decideAfter(Duration.ofHours(1), true));
    Reply code =
        call(
            "POST /auth/application/code",
            "",
            "{'appID':'toy','scopes':['profile:read'],'qrCode':false}");
    String exchange = "{'appID':'toy','secret':'s','code':'" + code.text("code") + "'}";

    assertThat(code.body().has("qrCode")).isFalse();
    assertThat(call("POST /auth/application/token", "", exchange).error())
        .startsWith("400 BAD_REQUEST The code has not been approved");
    assertThat(call("GET " + URI.create(code.text("url")).getPath(), "", "").status())
        .isEqualTo(200);
    assertThat(call("POST " + URI.create(code.text("url")).getPath() + "/approve", "", "").status())
        .isEqualTo(200);
    assertThat(
            call("POST /auth/application/token", "", exchange, "Authorization", "cc-auth-token ")
                .text("token"))
        .startsWith("eyJ");
    assertThat(call("POST /auth/application/token", "", exchange).error())
        .contains("has been used");
  }

  @Test
  void pkceTakesThePlaceOfTheSecret() throws Exception {
    String challenge =
        Base64.getUrlEncoder()
            .withoutPadding()
            .encodeToString(
                MessageDigest.getInstance("SHA-256").digest("my-verifier".getBytes(UTF_8)));
    String code =
        call(
                "POST /auth/application/code",
                "",
                "{'appID':'toy','codeChallenge':'" + challenge + "','codeChallengeMethod':'S256'}")
            .text("code");
    String exchange = "{'appID':'toy','code':'" + code + "','codeVerifier':'%s'}";

    assertThat(call("POST /auth/application/token", "", exchange.formatted("other")).status())
        .isEqualTo(401);
    assertThat(
            call("POST /auth/application/token", "", exchange.formatted("my-verifier"))
                .text("token"))
        .isNotEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"/auth/token/extend", "/auth/application/token"})
  void aTokenOutlivesTheRunAndIsExtendedUntilItExpires(String path) throws IOException {
    String token = logIn(",'scopes':['profile:read','token:extend']");
    String plain = logIn(",'scopes':['profile:read']");
    String jti = "{'jti':" + claims(token).get("jti") + "}";
    restart(CloudSettings.of(GamePack.of(json(PACK))));
    mock.change(cloud -> cloud.journal().moveClock(Duration.ofHours(23)));

    String extended = call("POST " + path, "", jti).text("token");
    assertThat(claims(extended).at("/app/scopes")).isEqualTo(claims(token).at("/app/scopes"));
    assertThat(call("GET /user/profile", token, "").status()).isEqualTo(200);
    assertThat(call("POST " + path, "", "{'jti':" + claims(plain).get("jti") + "}").status())
        .isEqualTo(403);

    mock.change(cloud -> cloud.journal().moveClock(Duration.ofHours(2)));
    assertThat(call("GET /user/profile", token, "").error())
        .isEqualTo("401 UNAUTHORIZED The token has expired");
    assertThat(call("POST " + path, "", jti).status()).isEqualTo(401);
    assertThat(call("GET /user/profile", extended, "").status()).isEqualTo(200);
  }

  @Test
  void revokedForeignAndMisusedTokensAreRefused() {
    String token = play();
    String foreign =
        "eyJhbGciOiJIUzI1NiJ9."
            + Base64.getUrlEncoder()
                .withoutPadding()
                .encodeToString("{\"jti\":\"jti-OTHER\"}".getBytes(UTF_8))
            + ".c2lnbmF0dXJl";

    assertThat(call("GET /user/profile", foreign, "").error())
        .isEqualTo("401 UNAUTHORIZED The token was not issued here");
    assertThat(call("GET /user/profile", "", "", "Authorization", "Bearer " + token).error())
        .contains("401", "Bearer");
    assertThat(call(QUEUES, token, "").error()).contains("401", "application token");
    assertThat(call("POST /game-session/stop", appToken(), "").error())
        .contains("401", "user token");
    assertThat(call("POST /game-session/stop", logIn(",'scopes':['profile:read']"), "").error())
        .contains("403 FORBIDDEN", "session:write");
    assertThat(
            call("POST /game-session/start", logIn(",'packs':['Other']"), "{'gamePackID':'Toy'}")
                .status())
        .isEqualTo(403);
    assertThat(call("DELETE /auth/token", token, "").status()).isEqualTo(200);
    assertThat(call("GET /user/profile", token, "").error()).contains("revoked");
  }

  @Test
  void pinnedCredentialsAreTheOnlyOnes() throws IOException {
    restart(
        new CloudSettings("toy", "s3cret-of-the-toy-app", "Toy", GamePack.of(json(PACK)), false));

    assertThat(call("POST /auth/application/code", "", "{'appID':'other'}").status())
        .isEqualTo(401);
    assertThat(
            call("POST /auth/application/app-token", "", "{'appID':'toy','secret':'other'}")
                .status())
        .isEqualTo(401);
    assertThat(call("POST /game-session/start", play(), "{'gamePackID':'Other'}").error())
        .contains("404", "only \"Toy\"");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "{}", "{'gameSessionID':'%s'}"})
  void aSessionStartsWithReportsAndRulesAndItsStopCancelsTheQueue(String stop) {
    String token = logIn("");
    Reply started =
        call(
            "POST /game-session/start",
            token,
            "{'gamePackID':'Toy','gameVersion':'1.2.3-beta','sessionRules':{'enforcePricing':true},"
                + "'gameSessionProperty':{'appID':'toy'},'effectReportArgs':[{'id':'a','stamp':1,'ids':['slow'],'status':'menuUnavailable'}]}");
    CloudPurchase heal = buy("heal");

    assertThat(Instant.parse(started.text("createdAt"))).isBeforeOrEqualTo(Instant.now());
    assertThat(
            this.<Boolean>session(
                game ->
                    !game.isAvailable("slow") && game.rules().get("enforcePricing").asBoolean()))
        .isTrue();
    assertThat(
            call("POST /game-session/stop", token, stop.formatted(started.text("gameSessionID")))
                .text("gameSessionID"))
        .isEqualTo(started.text("gameSessionID"));
    assertThat(heal.refunded()).isTrue();
    assertThat(call("POST /game-session/stop", token, "").status()).isEqualTo(404);
  }

  @Test
  void aSecondStartJoinsFailsOrReplaces() {
    String token = play();
    String id = session(GameSession::id);

    assertThat(
            call("POST /game-session/start", token, "{'gamePackID':'Toy'}").text("gameSessionID"))
        .isEqualTo(id);
    mock.change(cloud -> cloud.sessions().refuseSecondStart(true));
    assertThat(call("POST /game-session/start", token, "{'gamePackID':'Toy'}").error())
        .startsWith("409 CONFLICT");
    assertThat(
            call("POST /game-session/start", token, "{'gamePackID':'Toy','forceNewSession':true}")
                .text("gameSessionID"))
        .isNotEqualTo(id);
  }

  @Test
  void theQueuesFollowTheAnswers() {
    String token = play();
    String app = appToken();
    CloudPurchase heal = buy("heal");
    CloudPurchase slow = buy("slow");
    String entry = "{'ccUID':'" + Player.FIRST.ccUid() + "','requestID':'%s',%s}";

    assertThat(call(QUEUES, app, "").body())
        .isEqualTo(
            json(
                "{'currentEffects':["
                    + entry.formatted(heal.id(), "'effectID':'heal','status':'queued'")
                    + ","
                    + entry.formatted(
                        slow.id(), "'effectID':'slow','duration':15,'status':'queued'")
                    + "],'activeTimed':[]}"));
    respond(token, heal, "success");
    respond(token, slow, "success timedBegin");
    assertThat(call(QUEUES, app, "").body())
        .isEqualTo(
            json(
                "{'currentEffects':[],'activeTimed':["
                    + entry.formatted(slow.id(), "'status':'begin'")
                    + "]}"));
    respond(token, slow, "timedPause");
    assertThat(call(QUEUES, app, "").body().at("/activeTimed/0/status").asText())
        .isEqualTo("pause");
    mock.change(cloud -> cloud.sales().cancel(slow));
    assertThat(call(QUEUES, app, "").body())
        .isEqualTo(json("{'currentEffects':[],'activeTimed':[]}"));
    assertThat(respond(token, slow, "timedEnd").status()).isEqualTo(200);
  }

  @ParameterizedTest
  @CsvSource({
    "timedBegin success timedPause timedResume timedEnd, 200",
    "success timedEnd, 200",
    "failTemporary, 200",
    "timedPause, 400",
    "timedBegin timedBegin, 400",
    "timedBegin timedResume, 400",
    "timedBegin timedEnd timedEnd, 400",
    "failPermanent success, 400",
    "success failTemporary, 400"
  })
  void statusesMustComeInALawfulOrder(String statuses, int expected) {
    String token = play();

    assertThat(respond(token, buy("slow"), statuses).status()).isEqualTo(expected);
  }

  @Test
  void aReportNamesAGroup() {
    call(
        "POST /game-session/rpc",
        play(),
        "{'method':'effectReport','args':[{'id':'1','stamp':1,'ids':['body'],'identifierType':'group','status':'menuUnavailable'}]}");

    assertThat(this.<Boolean>session(game -> game.isAvailable("heal") || game.isAvailable("slow")))
        .isFalse();
  }

  @Test
  void customEffectsHaveThreeModesTwoWaysToReadAndADelete() {
    String token = play();
    put(
        token,
        "{'mode':'merge','effects':{'gone':{'name':'Gone','price':1}}},{'mode':'replace-all','effects':{'a':{'name':'A','price':1,'note':'kept','quantity':{'min':1,'max':9}},"
            + "'b':{'name':'B','price':1,'duration':{'value':10},'parameters':{'c':{'type':'hex-color','name':'C'}}}}}");
    put(
        token,
        "{'mode':'merge','effects':{'a':{'price':2}}},{'mode':'replace-partial','effects':{'b':{'name':'B2','price':0}}}");
    JsonNode expected =
        json(
            "{'customEffects':{'a':{'name':'A','price':2,'note':'kept','quantity':{'min':1,'max':9}},'b':{'name':'B2','price':0}}}");

    assertThat(call("GET /menu/custom-effects", token, "{'gamePackID':'Toy'}").body())
        .isEqualTo(expected);
    assertThat(call("GET /menu/custom-effects?gamePackID=Toy", token, "").body())
        .isEqualTo(expected);
    assertThat(buy("b").payload().at("/effect/name").asText()).isEqualTo("B2");
    assertThat(
            call(
                    "POST /menu/custom-effects/delete",
                    token,
                    "{'gamePackID':'Toy','effectIDs':['a']}")
                .body()
                .get("customEffects")
                .fieldNames())
        .toIterable()
        .containsExactly("b");
    assertThat(
            call("POST /menu/custom-effects/delete", token, "{'gamePackID':'Toy'}")
                .body()
                .get("customEffects"))
        .isEmpty();
  }

  @Test
  void customEffectsHaveLimitsAndARefusalKeepsTheOldOnes() throws IOException {
    String token = play();
    IntFunction<String> many =
        count ->
            "{'mode':'replace-all','effects':{"
                + IntStream.range(0, count)
                    .mapToObj(n -> "'e" + n + "':{'name':'E','price':1}")
                    .collect(joining(","))
                + "}}";

    assertThat(put(token, String.join(",", Collections.nCopies(5, many.apply(75)))).status())
        .isEqualTo(200);
    assertThat(put(token, many.apply(76)).error()).contains("at most 75");
    assertThat(put(token, String.join(",", Collections.nCopies(6, many.apply(1)))).error())
        .contains("at most 5");
    assertThat(
            put(
                    token,
                    many.apply(0)
                        + ",{'mode':'merge','effects':{'x':{'name':'X','price':1,'duration':10}}}")
                .error())
        .contains("duration");
    assertThat(
            call("GET /menu/custom-effects?gamePackID=Toy", token, "").body().get("customEffects"))
        .hasSize(75);
    restart(CloudSettings.of(GamePack.of(json("{'effects':{'game':{}}}"))));
    assertThat(put(token, many.apply(1)).error()).contains("allowCustomEffects");
  }

  @Test
  void theUndocumentedRoutesGiveWhatClientsRead() {
    String token = play();
    String ccUid = Player.FIRST.ccUid();

    assertThat(
            call("GET //user/profile", token, "", "X-GameID", "Toy")
                .body()
                .at("/profile/originData/user/display_name")
                .asText())
        .isEqualTo("TestStreamer1");
    assertThat(
            call("POST /auth/application/instance", "", "{'appID':'toy','secret':'s'}")
                .text("instanceID"))
        .isNotEmpty();
    assertThat(call("GET /games", "", "").body().at("/0/name").asText()).isEqualTo("The Toy");
    assertThat(
            call("GET /games/Toy/packs", "", "")
                .body()
                .at("/0/effects/game/slow/duration/value")
                .asInt())
        .isEqualTo(15);
    assertThat(call("GET /user/twitch/" + Player.FIRST.originId() + "/id", "", "").text("ccUID"))
        .isEqualTo(ccUid);
    assertThat(
            call(
                    "POST /menu/effects/default",
                    token,
                    "{'gamePackID':'Toy','instanceID':'i','effectOverrides':[{'effectID':'slow','type':'game','duration':{'value':7}}]}")
                .status())
        .isEqualTo(200);
    assertThat(
            call(
                    "POST /game-session/effect-request",
                    token,
                    "{'effectID':'slow','effectType':'game','sourceDetails':{'type':'crowd-control-test'}}")
                .body()
                .at("/effectRequest/effect/duration")
                .asInt())
        .isEqualTo(7);
    assertThat(
            call(
                    "POST /menu/effects",
                    token,
                    "{'gamePackID':'Toy','effectOverrides':[{'effectID':'heal','price':0}]}")
                .status())
        .isEqualTo(400);
    assertThat(
            call(
                    "POST /menu/custom-effects",
                    token,
                    "{'gamePackID':'Toy','operations':[]}",
                    "X-HTTP-Method-Override",
                    "PUT")
                .status())
        .isEqualTo(200);
    assertThat(
            call(
                    "GET /game.getGamePacks?input="
                        + URLEncoder.encode("{\"gameID\":\"Toy\"}", UTF_8),
                    "",
                    "")
                .body()
                .at("/result/data/0/gamePackID")
                .asText())
        .isEqualTo("Toy");
    assertThat(
            call(
                    "GET /gameSession.getUsersActiveGameSession?input="
                        + URLEncoder.encode("{\"ccUID\":\"" + ccUid + "\"}", UTF_8),
                    "",
                    "")
                .body()
                .at("/result/data/session/gameSessionID")
                .asText())
        .isEqualTo(session(GameSession::id));
    assertThat(
            call("POST /gameSession.stopSession", token, "{}")
                .body()
                .at("/result/data")
                .has("gameSessionID"))
        .isTrue();
    assertThat(call("GET " + URI.create(mock.with(Cloud::imageUrl)).getPath(), "", "").status())
        .isEqualTo(200);
  }

  @Test
  void badInputAndUnknownRoutesAreNamed() {
    assertThat(call("POST /auth/application/code", "", "{'appID':").error())
        .isEqualTo("400 BAD_REQUEST The request is not one JSON object");
    assertThat(call("POST /auth/application/code", "", "{'appID':7}").error())
        .contains("\"appID\" must be a string, but is 7");
    assertThat(call("POST /coins/mint", "", "").error())
        .isEqualTo("404 NOT_FOUND There is no route POST /coins/mint");
    assertThat(call("POST /__admin/shutdown", "", "").status()).isIn(401, 403);
    assertThat(call("GET /games", "", "").status()).isEqualTo(200);
  }

  @ParameterizedTest
  @CsvSource({
    "401, UNAUTHORIZED",
    "429, TOO_MANY_REQUESTS",
    "500, INTERNAL_SERVER_ERROR",
    "502, ''"
  })
  void anInjectedFailureHappensOnceAndChangesNothing(int status, String code) {
    String token = play();
    CloudPurchase heal = buy("heal");
    mock.change(cloud -> cloud.faults().fail("/rpc", status, 1));

    assertThat(respond(token, heal, "success").error()).startsWith(status + " " + code);
    assertThat(heal.responses()).isEmpty();
    assertThat(respond(token, heal, "success").status()).isEqualTo(200);
  }

  @Test
  void aFailureOfTheSessionStartAlsoReachesItsTrpcRoute() {
    String token = logIn("");
    mock.change(cloud -> cloud.faults().fail("/game-session/start", 500, 1));

    assertThat(call("POST /gameSession.startSession", token, "{}").status()).isEqualTo(500);
  }

  @Test
  void onlyTheNextTokenSaysThatItExpiresSoonAndItStillWorks() {
    mock.change(cloud -> cloud.faults().shortenNextToken(Duration.ZERO));
    long shortened = claims(play()).path("exp").asLong();
    long usual = claims(logIn("")).path("exp").asLong();

    assertThat(Duration.ofSeconds(usual - shortened).toHours()).isEqualTo(24);
  }

  @Test
  void aCallCanBeDropped() {
    mock.change(cloud -> cloud.faults().fail("/code", Faults.DROP, Faults.ALWAYS));

    assertThatThrownBy(() -> logIn("")).hasCauseInstanceOf(IOException.class);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{'meta':{'name':'T'},'effects':%s}",
        "{'effects':%s}",
        "{'meta':{'name':'T','effects':%s}}"
      })
  void aPackHasThreeLayouts(String layout) {
    assertThat(
            GamePack.of(json(layout.formatted("{'game':{'heal':{'name':'Heal'}}}")))
                .toJson()
                .at("/effects/game/heal/name")
                .asText())
        .isEqualTo("Heal");
  }

  @Test
  void thePacksRouteListsWhatTheLoginNamedWithTheFieldsThatClientsNeed() {
    logIn(",'packs':['Deluxe']");
    JsonNode packs = call("GET /games/Toy/packs", "", "").body();

    assertThat(packs.findValuesAsText("gamePackID")).containsExactly("Deluxe", "Toy");
    assertThat(packs.at("/0/game/packs/0").asText()).isEqualTo("Deluxe");
    assertThat(packs.at("/0/meta/releaseDate").asText()).matches("\\d{4}-\\d\\d-\\d\\d");
  }

  @Test
  void anActiveSessionHasItsOwnerAndPackAndIsOtherwiseAbsent() {
    String route =
        "GET /gameSession.getUsersActiveGameSession?input=%7B%22ccUID%22:%22"
            + Player.FIRST.ccUid()
            + "%22%7D";
    assertThat(call(route, "", "").body().at("/result/data")).isEqualTo(json("{}"));

    play();
    JsonNode session = call(route, "", "").body().at("/result/data/session");

    assertThat(session.at("/owner/ccUID").asText()).isEqualTo(Player.FIRST.ccUid());
    assertThat(session.at("/gamePack/gamePackID").asText()).isEqualTo("Toy");
  }

  @ParameterizedTest
  @CsvSource({"1.2.beta, 200", "1.0.0.0.1, 200", "2 rc1, 200", "1.0 (beta), 400", "v1, 400"})
  void aGameVersionFollowsTheServicesPattern(String version, int status) {
    assertThat(
            call(
                    "POST /game-session/start",
                    logIn(""),
                    "{'gamePackID':'Toy','gameVersion':'" + version + "'}")
                .status())
        .isEqualTo(status);
  }

  @Test
  void aTestEffectIsRequestedByTheStreamer() {
    JsonNode answer =
        call("POST /game-session/effect-request", play(), "{'effectID':'heal'}").body();

    assertThat(answer.at("/effectRequest/requester/ccUID").asText())
        .isEqualTo(Player.FIRST.ccUid());
  }

  @Test
  void aTokenCanBeMadeToNeedABase64UrlDecoder() {
    mock.change(cloud -> cloud.faults().useUrlAlphabet());
    String claims = play().split("\\.", -1)[1];

    assertThat(claims).contains("-", "_");
    assertThat(claims.length() % 4).isNotZero();
  }
}

package io.github.crowdcheck.suite.rules;

import static io.github.crowdcheck.mock.transcript.Direction.FROM_MOD;
import static io.github.crowdcheck.mock.transcript.Direction.TO_MOD;
import static io.github.crowdcheck.suite.rules.CloudScript.polling;
import static io.github.crowdcheck.suite.rules.CloudScript.pubSub;
import static io.github.crowdcheck.suite.rules.Expected.should;

import io.github.crowdcheck.mock.transcript.Direction;
import io.github.crowdcheck.mock.transcript.Event;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The headers that the cloud's guides ask for. */
class HeaderTest {
  private static final String AGENT = "user-agent";
  private static final Map<String, String> NAMELESS = Map.of("authorization", "cc-auth-token ***");

  private static CloudScript handshake(Direction direction, String headers) {
    return pubSub()
        .add(new Event.Bytes(direction, Script.bytes("GET / HTTP/1.1\r\n" + headers + "\r\n")));
  }

  private static CloudScript posted(String agent, String type) {
    return polling()
        .request("POST", "/route", Map.of("user-agent", agent, "content-type", type), "{}");
  }

  @ParameterizedTest
  @ValueSource(strings = {"node", "Java-http-client/17", "python-requests/2.0", "UnityPlayer/6"})
  void aLibrarysDefaultUserAgentWarns(String agent) {
    posted(agent, "application/json")
        .finds(should(AGENT, "on HTTP calls; actual: \"" + agent + "\""));
    handshake(FROM_MOD, "USER-AGENT: " + agent + "\r\n")
        .finds(should(AGENT, "on the WebSocket handshake; actual: \"" + agent + "\""));
  }

  @ParameterizedTest
  @ValueSource(strings = {"LanternMod/1.0", "nodewars/2", "Lantern okhttp/4"})
  void anyOtherUserAgentIsAccepted(String agent) {
    posted(agent, "Application/JSON; charset=utf-8").findsNothing();
    handshake(FROM_MOD, "User-Agent: " + agent + "\r\n").findsNothing();
  }

  @Test
  void onlyTheModsWholeHandshakeIsJudged() {
    handshake(FROM_MOD, "Host: mock\r\n").finds(should(AGENT, "actual: none"));
    handshake(FROM_MOD, "Host: mock").findsNothing();
    handshake(TO_MOD, "Host: mock\r\n").findsNothing();
  }

  @Test
  void aPlainGetMayBeABrowsersOrAnImageLoaders() {
    polling().request("GET", "/images/avatar.png", Map.of(), "").findsNothing();
  }

  @Test
  void aWrongHeaderIsReportedOnceInTheFirstJudgedScenario() {
    polling()
        .note("recovery")
        .request("GET", "/route", NAMELESS, "")
        .scenario("second")
        .request("GET", "/route", NAMELESS, "")
        .scenario("third")
        .request("GET", "/route", NAMELESS, "")
        .finds(should(AGENT, "actual: none").in("second"));
  }

  @Test
  void aBodyIsDeclaredAsJson() {
    posted("LanternMod", "text/plain").finds(should("json-content-type", "actual: \"text/plain\""));
  }

  @Test
  void anAcceptHeaderMustAllowJson() {
    Function<String, CloudScript> accepting =
        type ->
            polling()
                .request(
                    "GET",
                    "/route",
                    Map.of(
                        "user-agent",
                        "Lantern/1",
                        "authorization",
                        "cc-auth-token ***",
                        "accept",
                        type),
                    "");

    accepting
        .apply("text/html")
        .finds(should("json-content-type", "Accept: application/json; actual: \"text/html\""));
    accepting.apply("text/html, */*; q=.2").findsNothing();
    accepting.apply("application/JSON").findsNothing();
  }
}

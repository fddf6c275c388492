package io.github.crowdcheck.suite.rules;

import static io.github.crowdcheck.suite.rules.CloudScript.polling;
import static io.github.crowdcheck.suite.rules.CloudScript.pubSub;
import static io.github.crowdcheck.suite.rules.Expected.must;
import static io.github.crowdcheck.suite.rules.Expected.should;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.crowdcheck.mock.cloud.message.Refusal;
import io.github.crowdcheck.mock.transcript.Change;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Tokens that expire or are extended, and faults that are an official library's. */
class TokenTest {
  private static final String DUE = "renewal-due";
  private static final Expected SILENT = should("expiry-noticed", "none after 3.0 s");

  private static CloudScript refused(CloudScript script) {
    return script.post("/game-session/rpc", "{}").refuse(Refusal.Reason.EXPIRED_TOKEN);
  }

  private static CloudScript extended(CloudScript script, int times) {
    return script.repeat(times, i -> script.post("/auth/token/extend", "{'jti':'a'}").status(200));
  }

  @Test
  void aRefusedTokenNeedsSomeReaction() {
    refused(pubSub()).at(3000).note(DUE).finds(SILENT);
    refused(pubSub()).mod("{'action':'generate-auth-code'}").at(3000).note(DUE).findsNothing();
    refused(pubSub()).change(Change.CLOSED_BY_MOD).at(3000).note(DUE).findsNothing();
    extended(refused(pubSub()), 1).at(3000).note(DUE).findsNothing();
    pubSub().at(3000).note(DUE).findsNothing();
  }

  @Test
  void aPollerMayStopPolling() {
    refused(polling().poll(200)).at(3000).note(DUE).findsNothing();
    refused(polling()).at(3000).poll(200).note(DUE).finds(SILENT);
  }

  @Test
  void threeExtensionsInAMinuteOnOneSocketAreAHabit() {
    extended(pubSub(), 9).finds(should("token-extended-sparingly", "3 extensions in 0.0 s"));
    extended(extended(pubSub(), 2).at(60_001), 2).findsNothing();
    extended(extended(pubSub(), 2).on(2).change(Change.OPENED), 2).findsNothing();
  }

  @Test
  void aFaultOfTheVendorsLibraryOnlyWarnsAndNamesTheLibrary() {
    CloudScript unity = pubSub().request("GET", "/games", Map.of("x-gameid", "Toy"), "");

    pubSub()
        .timed("r1")
        .answer("r1", "timedBegin", 10)
        .finds(must("timed-remaining-in-ms", "like seconds"));
    unity
        .timed("r1")
        .answer("r1", "timedBegin", 10)
        .finds(should("timed-remaining-in-ms", "like seconds"));
    assertThat(unity.judge.findings().current().get(0).rule().title())
        .startsWith("In the vendor's Unity SDK: ");
  }
}

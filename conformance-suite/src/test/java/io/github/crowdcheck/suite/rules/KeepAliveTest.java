package io.github.crowdcheck.suite.rules;

import static io.github.crowdcheck.suite.rules.Expected.should;
import static io.github.crowdcheck.suite.rules.TcpScript.tcp;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A mod may send keep-alives, but not in answer to the app's. */
class KeepAliveTest {
  private static final String RULE = "keepalive-not-answered";
  private static final String BEAT = "{'id':0,'type':255}";

  /** The app sends some in one write at 10 s, and the mod's all come after the delay. */
  private static TcpScript volley(TcpScript script, int sent, int heard, long delay) {
    script.at(10_000).repeat(sent, i -> script.app(BEAT));
    return script.at(10_000 + delay).repeat(heard, i -> script.mod(BEAT));
  }

  @Test
  void aRepeatedIdIsAnAnswer() {
    tcp()
        .app("{'id':7,'type':255}")
        .at(30)
        .mod("{'id':8,'type':255}")
        .mod("{'id':7,'type':241}")
        .findsNothing()
        .mod("{'id':7,'type':255}")
        .finds(should(RULE, "a KeepAlive that repeats id 7").between(0, 30));
  }

  @Test
  void onlyTheIdOfTheLatestKeepAliveCounts() {
    tcp().app("{'id':7,'type':253}").mod("{'id':7,'type':255}").findsNothing();
    tcp().app("{'id':7,'type':255}").at(10).app(BEAT).mod("{'id':7,'type':255}").findsNothing();
  }

  @Test
  void fourKeepAlivesWithinASecondOfTheAppsFourAreAnswers() {
    volley(tcp(), 4, 4, 999)
        .end()
        .finds(should(RULE, "4 keep-alives straight after the app's 4").between(10_000, 10_999));
  }

  @ParameterizedTest
  @CsvSource({"3, 3, 10", "4, 3, 10", "4, 4, 1000"})
  void fewerOrSlowerKeepAlivesCouldBeChance(int sent, int heard, long delay) {
    volley(tcp(), sent, heard, delay).end().findsNothing();
  }

  @Test
  void keepAlivesAreAnswersOnlyIfTheLastIsQuickToo() {
    volley(tcp(), 4, 3, 10).at(11_000).mod(BEAT).end().findsNothing();
  }

  @Test
  void aLaterKeepAliveOfTheModsOwnDoesNotHideItsAnswers() {
    volley(tcp(), 4, 4, 10)
        .at(15_000)
        .mod(BEAT)
        .app(BEAT)
        .finds(should(RULE, "5 keep-alives straight after the app's 4"));
  }

  @Test
  void keepAlivesAreAnswersOnlyAtTwiceTheModsOwnRate() {
    // Four at 200 ms apart take 600 ms.
    volley(pulse(), 4, 4, 300).end().findsNothing();
    volley(pulse(), 4, 4, 299).end().finds(should(RULE, "the app's 4"));
  }

  @Test
  void theModsOwnRateIsMeasuredAcrossScenariosButNotAcrossAVolley() {
    volley(tcp().mod(BEAT).end().at(200).mod(BEAT), 4, 4, 300).end().findsNothing();
    volley(tcp().mod(BEAT).app(BEAT).end().at(9000).mod(BEAT), 4, 4, 1000).end().findsNothing();
  }

  private static TcpScript pulse() {
    return tcp().mod(BEAT).at(200).mod(BEAT);
  }
}

package io.github.crowdcheck.suite.rules;

import static io.github.crowdcheck.mock.simpletcp.message.EffectStatus.SUCCESS;
import static io.github.crowdcheck.mock.transcript.Direction.FROM_MOD;
import static io.github.crowdcheck.suite.rules.Expected.must;
import static io.github.crowdcheck.suite.rules.Expected.should;
import static io.github.crowdcheck.suite.rules.TcpScript.tcp;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.github.crowdcheck.mock.transcript.ByteRun;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A viewer's name in the mod's own message. */
class EchoTest {
  private static TcpScript boughtBy(String viewer) {
    return tcp().app("{'code':'spark','viewer':'" + viewer + "','id':1,'type':1}");
  }

  @ParameterizedTest
  @ValueSource(strings = {"Zo\uFFFD\uFFFD", "Zo??", "ZoÃ«"})
  void aGarbledNameWarns(String echo) {
    boughtBy("Zoë")
        .answer(1, SUCCESS, echo)
        .finds(should("text-stays-intact", "\"Zoë\"; actual: \"" + echo + "\""));
  }

  @Test
  void aNameGarbledAtItsStartOrByTheWindowsCodePageWarns() {
    boughtBy("Émile").answer(1, SUCCESS, "\uFFFDmile").finds(should("text-stays-intact", "mile\""));
    boughtBy("Émile").answer(1, SUCCESS, "Ã‰mile").finds(should("text-stays-intact", "mile\""));
  }

  @ParameterizedTest
  @ValueSource(strings = {"Thanks, Zoë", "Zoë \uFFFD", "Zo?", "Zo", "Zoe", ""})
  void aNameMayBeKeptReplacedOrLeftOut(String echo) {
    boughtBy("Zoë").answer(1, SUCCESS, echo).findsNothing();
  }

  @Test
  void aPlainNameCannotBeGarbled() {
    boughtBy("Zoe").answer(1, SUCCESS, "\uFFFD").findsNothing();
  }

  @Test
  void anEchoInTheWrongEncodingIsThatFaultAlone() {
    String answer = Script.json("{'id':1,'type':0,'status':0,'message':'Zoë'}\0");
    boughtBy("Zoë")
        .write(FROM_MOD, ByteRun.of(answer, ISO_8859_1))
        .finds(must("text-encoding", "not valid UTF-8"));
  }
}

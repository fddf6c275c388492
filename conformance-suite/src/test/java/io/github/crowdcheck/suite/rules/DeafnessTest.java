package io.github.crowdcheck.suite.rules;

import static io.github.crowdcheck.mock.simpletcp.message.EffectStatus.SUCCESS;
import static io.github.crowdcheck.suite.rules.Expected.must;
import static io.github.crowdcheck.suite.rules.TcpScript.tcp;

import io.github.crowdcheck.mock.transcript.Change;
import org.junit.jupiter.api.Test;

/** Late answers at the start of a connection. */
class DeafnessTest {
  private static TcpScript lateThenInTime() {
    return tcp().start(1).at(10_000).answer(1, SUCCESS).start(2).answer(2, SUCCESS);
  }

  private static TcpScript buyOnANewConnection(TcpScript script) {
    return script.change(Change.RESET_BY_APP).connect(2).start(3);
  }

  @Test
  void aLateFirstAnswerOnTwoConnectionsIsOneFinding() {
    buyOnANewConnection(lateThenInTime())
        .at(19_000)
        .answer(3, SUCCESS)
        .finds(
            must(
                "answers-after-connecting",
                "after 10.0 s, and on the next connection after 9.0 s; a request in between was"
                    + " answered in time"));
  }

  @Test
  void aGameThatIsSlowOnlyAfterEachLaunchIsNotDeaf() {
    buyOnANewConnection(lateThenInTime().note("mod-launched"))
        .at(19_000)
        .answer(3, SUCCESS)
        .finds(must("response-deadline", "came only after 10.0 s").times(2));
  }

  @Test
  void aModThatIsAlwaysLateIsNotDeaf() {
    buyOnANewConnection(tcp().start(1).at(10_000).answer(1, SUCCESS))
        .at(19_000)
        .answer(3, SUCCESS)
        .finds(must("response-deadline", "came only after 10.0 s").times(2));
  }
}

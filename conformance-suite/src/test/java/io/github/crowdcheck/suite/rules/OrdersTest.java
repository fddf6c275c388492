package io.github.crowdcheck.suite.rules;

import static io.github.crowdcheck.mock.simpletcp.message.EffectStatus.FINISHED;
import static io.github.crowdcheck.mock.simpletcp.message.EffectStatus.PAUSED;
import static io.github.crowdcheck.mock.simpletcp.message.EffectStatus.SUCCESS;
import static io.github.crowdcheck.mock.simpletcp.message.EffectStatus.WAIT;
import static io.github.crowdcheck.suite.rules.TcpScript.tcp;
import static io.github.crowdcheck.suite.rules.TcpScript.webSocket;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.crowdcheck.mock.effect.Answer;
import io.github.crowdcheck.suite.rules.effect.Order;
import io.github.crowdcheck.suite.rules.effect.Orders;
import io.github.crowdcheck.suite.rules.effect.Reply;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

/** What steps can ask about purchases, and how much of a flood is kept. */
class OrdersTest {
  private static List<String> runningAt(Script<?> script, long millis) {
    return script.judge.orders().running(Duration.ofMillis(millis)).stream()
        .map(Order::id)
        .toList();
  }

  @Test
  void anOrderShowsWhatWasAskedAndAnswered() {
    TcpScript script = tcp().at(100).timed(1, 10_000).at(350).answer(1, WAIT);
    Order order = script.order(1);
    assertThat(order.scope().scenario()).isEqualTo(Script.FIRST);
    assertThat(order.acknowledged()).isTrue();
    assertThat(order.settled()).isFalse();
    assertThat(order.started()).isFalse();

    script.at(900).answer(1, SUCCESS, 10_000);
    assertThat(order.started()).isTrue();
    assertThat(order.latency()).hasMillis(250);
    assertThat(order.lastIs(Answer.SUCCESS)).isTrue();
    assertThat(order.lastIs(Answer.WAIT)).isFalse();
    assertThat(order.history()).extracting(Reply::name).containsExactly("Wait", "Success");
  }

  @Test
  void anUnusableAnswerAcknowledgesARequestAndALateOneDoesNot() {
    assertThat(tcp().start(1).order(1).acknowledged()).isFalse();
    assertThat(tcp().start(1).mod("{'id':1,").order(1).acknowledged()).isTrue();
    assertThat(tcp().start(1).at(9000).answer(1, SUCCESS).order(1).acknowledged()).isFalse();
  }

  @Test
  void aDeadlineCanBeSeenToPassBeforeAnyEntryShowsIt() {
    TcpScript script = tcp().start(1);
    Orders orders = script.judge.orders();
    assertThat(orders.overdueAt(Duration.ofMillis(5100))).isFalse();
    assertThat(orders.overdueAt(Duration.ofMillis(5101))).isTrue();
    script.answer(1, SUCCESS);
    assertThat(orders.overdueAt(Duration.ofMillis(5101))).isFalse();
  }

  @Test
  void anEffectRunsUntilItFinishesOrItsTimeIsUp() {
    TcpScript script =
        tcp()
            .running(1)
            .running(2)
            .running(3)
            .answer(2, PAUSED, 10_000)
            .answer(3, FINISHED)
            .test(4)
            .answer(4, SUCCESS);
    assertThat(runningAt(script, 9999)).containsExactly("1", "2");
    assertThat(runningAt(script, 10_000)).containsExactly("2");
  }

  @Test
  void fiftyRepliesAreKept() {
    TcpScript script = tcp().start(1);
    assertThat(script.repeat(60, i -> script.answer(1, WAIT)).order(1).history()).hasSize(50);
  }

  @Test
  void aFloodIsKeptWithinBounds() {
    TcpScript script = webSocket();
    Order first = script.start(0).order(0);
    script.repeat(20_000, script::start);
    assertThat(script.judge.orders().find("0")).isEmpty();
    assertThat(first.abandoned()).isTrue();
    assertThat(script.judge.orders().pending()).hasSize(200).first().isSameAs(script.order(1));
  }
}

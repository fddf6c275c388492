package io.github.crowdcheck.suite.rules;

import static io.github.crowdcheck.mock.simpletcp.message.EffectStatus.FAILURE;
import static io.github.crowdcheck.mock.simpletcp.message.EffectStatus.UNAVAILABLE;
import static io.github.crowdcheck.mock.simpletcp.message.EffectStatus.WAIT;
import static io.github.crowdcheck.suite.rules.Expected.must;
import static io.github.crowdcheck.suite.rules.TcpScript.tcp;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.crowdcheck.mock.simpletcp.message.EffectStatus;
import io.github.crowdcheck.suite.rules.effect.Order;
import io.github.crowdcheck.suite.rules.effect.PackCheck;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Whether the mod knows what its pack sells. */
class PackEffectTest {
  private static final String RULE = "pack-effect-known";
  private static final String MADE_UP = Order.UNKNOWN_PREFIX + "_7";

  private static TcpScript sold(TcpScript script, String choices) {
    return script.note("from-pack", "choices", choices).start(2, "rain");
  }

  /** Fails a made-up code and then the pack's, with CODE in the messages standing for each. */
  private static TcpScript failing(String control, String message) {
    TcpScript script = tcp().start(1, MADE_UP).answer(1, FAILURE, control.replace("CODE", MADE_UP));
    return sold(script, "").answer(2, FAILURE, message.replace("CODE", "rain"));
  }

  @Test
  void unavailableMeansThatTheModDoesNotKnowTheEffect() {
    sold(tcp(), "").answer(2, UNAVAILABLE).finds(must(RULE, "know \"rain\"; actual: Unavailable"));
    sold(tcp(), "size=big")
        .answer(2, WAIT)
        .answer(2, UNAVAILABLE, "eh?")
        .finds(must(RULE, "\"rain\" with size=big; actual: Unavailable \"eh?\""));
  }

  @ParameterizedTest
  @EnumSource(names = {"SUCCESS", "FAILURE", "RETRY"})
  void otherAnswersAndLaterPurchasesPass(EffectStatus status) {
    sold(tcp(), "").answer(2, status).start(3).answer(3, UNAVAILABLE).findsNothing();
  }

  @ParameterizedTest
  @ValueSource(strings = {"cannot do CODE", "Unknown effect", "no such thing"})
  void aFailureWordedAsForAMadeUpCodeMeansThatTheEffectIsUnknown(String words) {
    failing(words, words).finds(must(RULE, "Failure \"...\", the same as for a made-up code"));
  }

  @Test
  void aGenericOrDifferentFailureMessageIsNoFinding() {
    failing("not now", "not now").findsNothing();
    failing("cannot do CODE", "no CODE indoors").findsNothing();
  }

  @Test
  void onlyAMadeUpCodeServesForComparison() {
    sold(tcp().start(1).answer(1, FAILURE, "invalid state"), "")
        .answer(2, FAILURE, "invalid state")
        .findsNothing();
  }

  @ParameterizedTest
  @CsvSource({
    "FAILURE, FAILURE, no rain, true",
    "FAILURE, FAILURE, too dry, false",
    "FAILURE, RETRY, no rain, false",
    "SUCCESS, SUCCESS, no rain, false"
  })
  void refusalsAreComparedWithoutTheirCodes(
      EffectStatus first, EffectStatus second, String message, boolean alike) {
    TcpScript script =
        tcp().start(1).answer(1, first, "no spark").start(2, "rain").answer(2, second, message);
    assertThat(PackCheck.refusedAlike(script.order(1), script.order(2))).isEqualTo(alike);
  }

  @Test
  void anEffectMayBeUnavailableForAStatedReason() {
    Supplier<TcpScript> asked =
        () -> sold(tcp().start(1, MADE_UP).answer(1, UNAVAILABLE, "Eh?"), "");

    asked.get().answer(2, UNAVAILABLE, "Needs the add-on").findsNothing();
    asked.get().answer(2, UNAVAILABLE, "Eh?").finds(must(RULE, "Unavailable \"Eh?\""));
    asked.get().answer(2, UNAVAILABLE, "Not implemented").finds(must(RULE, "implemented\""));
    asked.get().answer(2, UNAVAILABLE).finds(must(RULE, "Unavailable"));
  }
}

package io.github.crowdcheck.suite.rules;

import static io.github.crowdcheck.mock.simpletcp.message.EffectStatus.FAILURE;
import static io.github.crowdcheck.mock.simpletcp.message.EffectStatus.RETRY;
import static io.github.crowdcheck.mock.simpletcp.message.EffectStatus.SUCCESS;
import static io.github.crowdcheck.suite.rules.Expected.must;
import static io.github.crowdcheck.suite.rules.Script.INSTANT;
import static io.github.crowdcheck.suite.rules.Script.TIMED;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.crowdcheck.suite.rules.effect.AppliedCheck;
import io.github.crowdcheck.suite.rules.effect.LogCoverage;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The game's log against the mod's answers. */
class AppliedTest {
  private final TcpScript script = TcpScript.tcp().note("log-watched");

  private TcpScript buy(long id) {
    return script.start(id).answer(id, SUCCESS);
  }

  private TcpScript line(String code, Object id) {
    return script.note("applied", "code", code, "id", id.toString(), "text", "did " + code);
  }

  private TcpScript line() {
    return line(INSTANT, "");
  }

  private TcpScript look() {
    return script.note("log-read");
  }

  private TcpScript finish() {
    return script.at(4000).note("end").note("log-end");
  }

  private void logged(long id) {
    buy(id);
    line();
    look();
  }

  private TcpScript test(long id) {
    return script.app("{'code':'spark','id':" + id + ",'type':0}").answer(id, SUCCESS);
  }

  private List<String> untested() {
    return LogCoverage.untested(List.of(script.judge.applied()));
  }

  @Test
  void aTestOfAnInstantEffectIsNotVerifiedUntilTheLogShowsThatEffect() {
    List<AppliedCheck> checks = List.of(script.judge.applied());
    buy(1);
    assertThat(LogCoverage.unverified(checks)).isEmpty();
    test(2);
    assertThat(LogCoverage.unverified(checks)).get().asString().contains("Not verified", INSTANT);
    line();
    assertThat(LogCoverage.unverified(checks)).isEmpty();
  }

  @Test
  void oneLineForEachSuccessLeavesNothingOpen() {
    logged(1);
    test(2).stop(3, INSTANT).start(4).answer(4, RETRY);
    logged(5);
    finish().findsNothing();
    assertThat(untested()).isEmpty();
  }

  @Test
  void anEffectThatTheLogSkipsIsMissing() {
    buy(1).start(2, TIMED).answer(2, SUCCESS);
    line(TIMED, "");
    look().findsNothing();
    finish().finds(must("success-is-applied", "Success for id 1, but no line...effects"));
  }

  @Test
  void anIdShowsWhichSuccessIsMissing() {
    buy(1);
    buy(2);
    line(INSTANT, 2);
    finish().finds(must("success-is-applied", "for id 1, but no line...effects"));
  }

  @Test
  void withoutIdsAMissingLineIsFoundOnceTheLogHasManyLaterLines() {
    logged(1);
    buy(2);
    look().repeat(6, step -> logged(2 + step));
    finish().finds(must("success-is-applied", "for id 2, but no line...effects"));
  }

  @Test
  void theLastLinesMayStillBeInABuffer() {
    logged(1);
    buy(2);
    finish().findsNothing();
    assertThat(untested()).singleElement().asString().contains("Whether 1 effect", "may lag");
  }

  @Test
  void linesThatComeOnlyAtExitAreJudgedThen() {
    buy(1);
    look().scenario("second").input();
    test(2);
    buy(3);
    look().note("end").repeat(3, step -> line());
    finish().finds(must("test-starts-nothing", "which was a Test...").in("second"));
  }

  @Test
  void aMalformedRequestExcusesALineOnlyUntilTheLogHasGoneOnWithoutIt() {
    script.repeat(2, step -> script.app("{'code':'spark',"));
    logged(1);
    line();
    look().findsNothing().repeat(6, step -> logged(1 + step));
    test(8);
    line();
    look().finds(must("test-starts-nothing", "id 8, which was a Test...\"did spark\""));
  }

  @Test
  void aStopThatIsAppliedIsNamed() {
    logged(1);
    script.stop(2, INSTANT);
    line();
    logged(3);
    script.finds(must("stop-starts-nothing", "id 2, which was a Stop...\"did spark\""));
  }

  @Test
  void aRefundedEffectThatIsAppliedIsNamed() {
    script.start(1);
    line(INSTANT, 1);
    look().answer(1, FAILURE);
    look().finds(must("refusal-is-final", "id 1, which got Failure..."));
  }

  @Test
  void aModThatDoublesEveryEffectIsNotBlamedForItsTests() {
    buy(1);
    line();
    line();
    look();
    test(2);
    line();
    logged(3);
    script.finds(must("applied-once", "2 lines for 1 that succeeded...").times(2));
  }

  @Test
  void anIdThatIsUsedAgainHasALineEachTime() {
    buy(1);
    buy(1);
    line(INSTANT, 1);
    line(INSTANT, 1);
    look().findsNothing();
    line(INSTANT, 1);
    look().finds(must("applied-once", "2 lines for id 1..."));
  }

  @Test
  void idsOfTheGamesOwnAreOnlyCounted() {
    buy(5);
    line(INSTANT, 1);
    test(2);
    buy(6);
    line(INSTANT, 2);
    finish().findsNothing();
  }

  @Test
  void aLineMayBeLostInAGap() {
    buy(1).note("log-gap", "why", "the log was emptied");
    buy(2);
    line(INSTANT, 2);
    finish().findsNothing();
    assertThat(untested()).singleElement().asString().contains("the log was emptied");
  }

  @Test
  void linesHeldBackFromAnEarlierRunAreNotThisRunsFault() {
    script.note("log-watched", "inherited", "true");
    buy(1);
    look().repeat(5, step -> line());
    finish().findsNothing();
    assertThat(untested()).singleElement().asString().contains("before the run");
  }

  @Test
  void aPatternThatNeverMatchesAccusesNobody() {
    buy(1).note("log-line", "text", "healed");
    finish().findsNothing();
    assertThat(untested()).singleElement().asString().contains("--applied-pattern never matched");
  }

  @Test
  void aGroupThatHoldsNoCodeIsShown() {
    buy(1);
    line("Sparkle", "");
    finish().findsNothing();
    assertThat(untested()).singleElement().asString().contains("held \"Sparkle\"");
  }

  @Test
  void withoutAPatternTheReportSuggestsOne() {
    assertThat(LogCoverage.untested(List.of(TcpScript.tcp().judge.applied())))
        .singleElement()
        .asString()
        .contains("not checked: use --applied-pattern");
  }

  @Test
  void aCloudRequestThatRunsTwiceIsFound() {
    CloudScript.pubSub()
        .note("log-watched")
        .buy("a")
        .answer("a", "success")
        .note("applied", "code", INSTANT, "id", "A")
        .note("applied", "code", INSTANT, "id", "A")
        .note("log-read")
        .finds(must("applied-once", "2 lines for id a..."));
  }
}

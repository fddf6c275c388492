package io.github.crowdcheck.suite.rules;

import static io.github.crowdcheck.mock.simpletcp.message.EffectStatus.FAILURE;
import static io.github.crowdcheck.mock.simpletcp.message.EffectStatus.FINISHED;
import static io.github.crowdcheck.mock.simpletcp.message.EffectStatus.NOT_READY;
import static io.github.crowdcheck.mock.simpletcp.message.EffectStatus.SUCCESS;
import static io.github.crowdcheck.suite.rules.Expected.must;
import static io.github.crowdcheck.suite.rules.Expected.should;
import static io.github.crowdcheck.suite.rules.TcpScript.tcp;
import static io.github.crowdcheck.suite.rules.TcpScript.webSocket;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Whether each response answers something that asked for an answer. */
class AddressTest {
  private static final String ID = "response-id-matches";
  private static final String ONLY_EFFECTS = "only-effects-answered";
  private static final String DATA = "data-response-matches";
  private static final Expected STRAY =
      should(ONLY_EFFECTS, "without a request; actual: a response with id 0 or no id");

  @Test
  void aWrongIdExplainsTheSilence() {
    tcp()
        .start(1)
        .start(2)
        .at(30)
        .answer(77, SUCCESS)
        .until(9000)
        .finds(
            must(ID, "expected id 1; actual: Success under id 77, which no request had")
                .between(0, 30));
  }

  @ParameterizedTest
  @ValueSource(longs = {0, 77})
  void aTimerReportUnderAWrongIdExplainsNothingElse(long id) {
    tcp()
        .start(1)
        .at(30)
        .answer(id, FINISHED)
        .until(9000)
        .finds(
            must(ID, "the id of the Start request; actual: Finished under id " + id + "...")
                .between(30, 30),
            must("response-deadline", "none after 5.0 s"));
  }

  @Test
  void idZeroWasTheAnswerIfNoOtherComes() {
    tcp()
        .start(1)
        .start(2)
        .at(30)
        .answer(0, SUCCESS)
        .answer(0, SUCCESS)
        .at(60)
        .answer(0, SUCCESS)
        .findsNothing()
        .until(9000)
        .finds(
            must(ID, "expected id 1; actual: an answer with id 0 or no id")
                .times(2)
                .between(0, 30));
  }

  @Test
  void anAnswerWithIdZeroOnlyWarnsIfTheRealAnswerComes() {
    tcp().answer(0, SUCCESS).finds(STRAY);
    tcp().start(1).at(30).answer(0, SUCCESS).at(60).answer(1, SUCCESS).finds(STRAY.between(0, 30));
  }

  @Test
  void aRequestThatIsNoEffectGetsNoEffectResponse() {
    tcp()
        .app("{'id':5,'type':253}")
        .at(30)
        .answer(5, FAILURE)
        .finds(
            should(ONLY_EFFECTS, "to GameUpdate (253); actual: Failure (1) under id 5")
                .between(0, 30));
  }

  @Test
  void anUnknownTypeMayBeRefusedAndNotReadyIsAllowed() {
    tcp().app("{'id':5,'type':99}").answer(5, FAILURE).findsNothing();
    tcp().app("{'id':5,'type':253}").answer(5, NOT_READY).findsNothing();
  }

  @Test
  void anEarlierScenariosRequestWithoutAnIdIsNotBlamed() {
    tcp().app("{'type':253}").input().answer(0, SUCCESS).finds(STRAY);
  }

  @Test
  void tenThousandNonEffectRequestsAreRemembered() {
    TcpScript script = webSocket();
    script
        .repeat(10_001, id -> script.app("{'id':" + id + ",'type':99}"))
        .answer(2, FAILURE)
        .findsNothing()
        .answer(1, FAILURE)
        .finds(must(ID, "which no request had"));
  }

  @Test
  void aDataResponseRepeatsTheKeyInAnyCase() {
    askedForData().mod("{'id':5,'type':32,'key':'Lives'}").findsNothing();
    askedForData()
        .mod("{'id':5,'type':32,'key':'gold'}")
        .finds(should(DATA, "the key \"lives\"; actual: \"gold\"").between(0, 30));
    askedForData().mod("{'id':5,'type':32}").finds(should(DATA, "actual: no key"));
  }

  @Test
  void aDataResponseHasTheRequestsIdOrZero() {
    askedForData().mod("{'id':0,'type':32,'key':'gold'}").findsNothing();
    askedForData().mod("{'id':6,'type':32,'key':'lives'}").finds(should(DATA, "actual: id 6"));
    tcp().app("{'id':5,'type':253}").mod("{'id':5,'type':32}").finds(should(DATA, "actual: id 5"));
  }

  private static TcpScript askedForData() {
    return tcp().app("{'id':5,'type':32,'key':'lives'}").at(30);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1})
  void aModMayAnnounceThatItIsNotReady(int type) {
    TcpScript.tcp().mod("{'id':0,'type':" + type + ",'status':255}").findsNothing();
  }
}

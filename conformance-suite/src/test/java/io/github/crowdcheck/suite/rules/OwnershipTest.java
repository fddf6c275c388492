package io.github.crowdcheck.suite.rules;

import static io.github.crowdcheck.suite.rules.CloudScript.pubSub;
import static io.github.crowdcheck.suite.rules.Expected.must;
import static io.github.crowdcheck.suite.rules.Expected.should;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

/** Whether each cloud response is to a request of the mod's own, in the right player's name. */
class OwnershipTest {
  private static final String KNOWN = "request-id-matches";
  private static final String OLD = "0a1b2c3d-0000-4000-8000-00000000abcd";

  @Test
  void aWrongRequestIdExplainsOneSilence() {
    pubSub()
        .buy("r1")
        .buy("r2")
        .at(30)
        .answer("spark", "success")
        .until(70_000)
        .finds(
            must(KNOWN, "\"request\" to be r1; actual: \"spark\"").between(0, 30),
            must("response-deadline", "id r2 within..."));
    pubSub()
        .at(30)
        .answer("spark", "success")
        .finds(must(KNOWN, "a purchase's requestID; actual: \"spark\"").between(30, 30));
  }

  @Test
  void aReportOnAPurchaseFromAnEarlierRunIsAllowed() {
    pubSub().answer(OLD, "success").buy("r1").answer(OLD, "timedEnd").findsNothing();
  }

  @Test
  void anUnknownRequestIdFailsOnceThisRunHasBegunOrIfItIsTheArgumentsId() {
    Expected stray = must(KNOWN, OLD + "\"");
    pubSub().buy("r1").answer(OLD, "success").finds(stray);
    pubSub().buy("r1").answer("r1", "success").answer(OLD, "success").finds(stray);
    pubSub().respond(CloudScript.argument(OLD, OLD, "timedEnd", "")).finds(stray);
  }

  @Test
  void answeringForAnotherPackIsOnlyAHabit() {
    pubSub()
        .buy("r1", "foreign", "another pack's request")
        .answer("r1", "success")
        .finds(should("answers-only-its-pack", "actual: success"));
  }

  @Test
  void aSecondOutcomeCountsHoweverLateItComes() {
    pubSub()
        .buy("r1")
        .answer("r1", "success")
        .scenario("second")
        .input()
        .at(60_000)
        .answer("r1", "failTemporary")
        .finds(should("one-outcome", "failTemporary..."));
  }

  @Test
  void anOverlaysPurchaseIsLeftAlone() {
    pubSub()
        .buy("r1", "foreign", "a sound alert")
        .until(70_000)
        .findsNothing()
        .answer("r1", "failPermanent")
        .finds(
            should("answers-only-its-own", "no response to a sound alert; actual: failPermanent")
                .between(0, 70_000));
  }

  @Test
  void anAnswerCarriesItsPlayersToken() {
    pubSub().as(CloudScript.BO).buy("r1").answer("r1", "success").findsNothing();
    CloudScript script =
        pubSub().buy("r1").as(CloudScript.BO).answer("r1", "success").until(70_000);
    script.finds(
        must("answer-under-own-token", "the token of ccuid-ada; actual: the token of ccuid-bo"));
    assertThat(script.order("r1").outcome()).isEmpty();
  }
}

package io.github.crowdcheck.suite.rules.effect;

import static io.github.crowdcheck.suite.rules.Rule.Flag.EXPLAINS_SYMPTOMS;

import io.github.crowdcheck.mock.effect.Answer;
import io.github.crowdcheck.suite.rules.Findings;
import io.github.crowdcheck.suite.rules.Remedy;
import io.github.crowdcheck.suite.rules.Rule;
import io.github.crowdcheck.suite.rules.Rule.Hides;
import io.github.crowdcheck.suite.rules.Sources;
import io.github.crowdcheck.suite.rules.VendorSdk;

/** The order of the answers to one purchase. */
public record OutcomeCheck(Findings findings) implements EffectCheck {
  static final Rule UNKNOWN_REFUSED =
      Rule.must(
              "unknown-effect-refused",
              "The mod accepts effects that it does not know",
              "an effect that the mod does not know is refused",
              Sources.STATUSES,
              "answer Unavailable (2) to a code that you do not know, so that the viewer is"
                  + " refunded")
          .with(Remedy.STARTING, Hides.LIFE_CYCLE)
          .inCloud(
              Sources.WS_INSTANT,
              "answer failPermanent with a message to an effectID that you do not know, so that the"
                  + " viewer is refunded");
  static final Rule REFUSAL_FINAL =
      Rule.must(
              "refusal-is-final",
              "The mod runs an effect that it has refused",
              "an effect that was refused does not run",
              Sources.STATUSES,
              "drop a request after you refuse it. To run it later, answer Wait (9) instead, and"
                  + " give the outcome before the wait's timeRemaining runs out")
          .with(Hides.LIFE_CYCLE)
          .inCloud(
              Sources.HTTP_RESPONSE,
              "drop a request after you refuse it, because the viewer is refunded. To run it later,"
                  + " delay the answer until it runs, for less than 60 seconds");
  static final Rule SUCCESS_FIRST =
      Rule.must(
              "success-before-finished",
              "The mod reports the end of an effect that it never reported as started",
              "an effect reports Success before it reports Finished",
              Sources.PROTOCOL,
              "send Success (0) with \"timeRemaining\" when the effect begins, and Finished (8)"
                  + " only when it has ended")
          .with(Remedy.STARTING, EXPLAINS_SYMPTOMS)
          .inCloud(
              "an effect reports timedBegin before it reports timedEnd",
              Sources.WS_TIMED,
              "send timedBegin with \"timeRemaining\" when the effect begins, and timedEnd only"
                  + " when it has ended");
  public static final Rule ONE_OUTCOME =
      Rule.should(
              "one-outcome",
              "The mod answers one request twice",
              "a request gets one outcome",
              Sources.RESPONSE_TYPES,
              "answer each request in one place. After a pause, send Resumed (7) and not a second"
                  + " Success")
          .inCloud(
              "a request is run and answered once",
              Sources.HTTP_RESPONSE,
              "remember the request ids that you have seen, and skip repeats. One request can"
                  + " arrive on both pub and prv, or in several polls");
  static final Rule SEQUENCE =
      Rule.should(
              "timed-sequence",
              "The mod's pause reports are out of order",
              "Paused and Resumed alternate, each is sent once for a change, and nothing follows"
                  + " Finished",
              Sources.PROTOCOL,
              "remember what you last reported for each effect, and report only when it changes")
          .with(Remedy.TIMERS, VendorSdk.UNITY)
          .inCloud(
              "timedPause and timedResume alternate, between timedBegin and timedEnd",
              Sources.HTTP_RESPONSE,
              "remember what you last reported for each effect, and report only when it changes");

  static final Rule FINISHED_ONCE =
      Rule.should(
              "finished-once",
              "The mod reports the end of an effect more than once",
              "an effect's end is reported once",
              Sources.MODS,
              "when you report that an effect has ended, remove it from your list of running"
                  + " effects")
          .with(Remedy.TIMERS);

  @Override
  public void onReply(Order order, Reply reply) {
    if (order.kind() == Order.Kind.STOP) {
      return;
    }
    if (order.outcome().isEmpty()) {
      checkFirst(order, reply);
    } else if (order.kind() == Order.Kind.START
        && order.refused()
        && (reply.answer().succeeds() || reply.answer().timed())) {
      order.report(
          REFUSAL_FINAL,
          reply.entry(),
          "nothing more about id " + order.id() + " after " + order.outcome().get().name(),
          reply.name() + " followed");

    } else if (!reply.answer().timed()) {
      // Some mods report Paused before their first Success, and in the cloud success and timedBegin
      // go in either order.
      boolean repeated =
          reply.answer().succeeds()
              ? order.heard(reply.answer())
              : order.heard(Answer.SUCCESS) || order.heard(Answer.ACCEPTED);
      if (order.refused() || repeated) {
        order.report(
            ONE_OUTCOME,
            reply.entry(),
            "one outcome for id " + order.id(),
            reply.name() + " after " + order.outcome().get().name());
      }
    } else if (order.kind() == Order.Kind.START) {
      checkTimed(order, reply, order.last().orElseThrow());
    }
  }

  private void checkFirst(Order order, Reply reply) {
    Answer answer = reply.answer();
    String began = findings.word(Answer.SUCCESS);
    if (order.effect().code().startsWith(Order.UNKNOWN_PREFIX)
        && !answer.refuses()
        && !answer.defers()) {
      order.report(
          UNKNOWN_REFUSED,
          reply.entry(),
          "a refusal of the made-up code \"" + order.effect().code() + "\"",
          reply.name());

    } else if (answer == Answer.FINISHED && order.kind() == Order.Kind.START) {
      order.report(
          SUCCESS_FIRST,
          reply.entry(),
          began + " for id " + order.id() + " first",
          reply.name() + " with no " + began + " before it");
    } else if ((answer == Answer.RESUMED || (answer == Answer.PAUSED && findings.cloud()))
        && order.kind() == Order.Kind.START) {
      order.report(
          SEQUENCE,
          reply.entry(),
          began + " for id " + order.id() + " first",
          reply.name() + " as the first answer");
    }
  }

  private void checkTimed(Order order, Reply reply, Reply previous) {
    boolean paused = previous.answer() == Answer.PAUSED;
    if (order.heard(Answer.FINISHED)) {
      order.report(
          reply.answer() == Answer.FINISHED ? FINISHED_ONCE : SEQUENCE,
          reply.entry(),
          "nothing more about id " + order.id() + " after it finished",
          reply.name() + " followed");
    } else if (order.mayHaveLostReport()) {
      return; // The timer may have paused or resumed while the mod had no connection.
    } else if (reply.answer() == Answer.PAUSED && paused) {
      order.report(
          SEQUENCE,
          reply.entry(),
          "one " + reply.name() + " for each pause of id " + order.id(),
          reply.name() + " again, with no resume between");
    } else if (reply.answer() == Answer.RESUMED
        && !paused
        && !(previous.answer() == Answer.SUCCESS && order.heard(Answer.PAUSED))) {
      order.report(
          SEQUENCE,
          reply.entry(),
          reply.name() + " for id " + order.id() + " only after a pause",
          reply.name() + " after " + previous.name());
    }
  }
}

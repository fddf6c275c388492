package io.github.crowdcheck.mock.cloud.rpc;

import io.github.crowdcheck.mock.effect.Answer;
import java.util.Arrays;
import java.util.Optional;

/** The statuses of an {@code effectResponse}. */
public enum RpcStatus {
  SUCCESS("success", Answer.ACCEPTED),
  FAIL_TEMPORARY("failTemporary", Answer.FAILURE),
  FAIL_PERMANENT("failPermanent", Answer.UNAVAILABLE),
  TIMED_BEGIN("timedBegin", Answer.SUCCESS),
  TIMED_PAUSE("timedPause", Answer.PAUSED),
  TIMED_RESUME("timedResume", Answer.RESUMED),
  TIMED_END("timedEnd", Answer.FINISHED),
  // Official clients have names for the rest. Whether the service takes them is not known.
  DELAY_UNKNOWN("delayUnknown", Answer.WAIT),
  DELAY_EXACT("delayExact", Answer.WAIT),
  DELAY_ESTIMATED("delayEstimated", Answer.WAIT),
  DELAY_EXTENDED("delayExtended", Answer.WAIT),
  DELAY_BID_WAR("delayBidWar", Answer.WAIT),
  SUCCESS_DELAYED("successDelayed", Answer.ACCEPTED),
  FAIL_BID_WAR("failBidWar", Answer.FAILURE),
  TIMED_ABORTED("timedAborted", Answer.FINISHED),
  TIMED_CANCELED("timedCanceled", Answer.FINISHED);

  private final String label;
  private final Answer answer;

  RpcStatus(String label, Answer answer) {
    this.label = label;
    this.answer = answer;
  }

  static Optional<RpcStatus> named(String label) {
    return Arrays.stream(values()).filter(status -> status.label.equals(label)).findFirst();
  }

  public String label() {
    return label;
  }

  public Answer answer() {
    return answer;
  }

  public boolean documented() {
    return compareTo(TIMED_END) <= 0;
  }
}

package io.github.crowdcheck.mock.simpletcp.message;

import io.github.crowdcheck.mock.effect.Answer;
import java.util.Optional;

/** The {@code status} of an effect response or a menu update. */
public enum EffectStatus implements WireEnum {
  SUCCESS(0),
  FAILURE(1),
  UNAVAILABLE(2),
  RETRY(3),
  QUEUE(4),
  RUNNING(5),
  PAUSED(6),
  RESUMED(7),
  FINISHED(8),
  WAIT(9),
  REMOTE_SCHEDULED(10),
  VISIBLE(128),
  NOT_VISIBLE(129),
  SELECTABLE(130),
  NOT_SELECTABLE(131),
  /** Reserved today; it was RemoteScheduled from October 2024 to March 2025. */
  RESERVED0(160),
  NOT_READY(255),
  /** Stands for any number that the vendor parses but does not define. */
  UNDEFINED(-1);

  private final int code;

  EffectStatus(int code) {
    this.code = code;
  }

  @Override
  public int code() {
    return code;
  }

  public boolean isMenu() {
    return code >= VISIBLE.code && code <= NOT_SELECTABLE.code;
  }

  /** Returns what this status says about a purchase, if anything. */
  public Optional<Answer> answer() {
    return Optional.ofNullable(
        switch (this) {
          case SUCCESS -> Answer.SUCCESS;
          case FAILURE, NOT_READY -> Answer.FAILURE;
          case UNAVAILABLE -> Answer.UNAVAILABLE;
          case RETRY -> Answer.RETRY;
          case PAUSED -> Answer.PAUSED;
          case RESUMED -> Answer.RESUMED;
          case FINISHED -> Answer.FINISHED;
          case WAIT -> Answer.WAIT;
          case REMOTE_SCHEDULED, RESERVED0 -> Answer.SCHEDULED;
          default -> null;
        });
  }
}

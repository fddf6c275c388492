package io.github.crowdcheck.mock.simpletcp;

import static java.util.Objects.requireNonNull;

import io.github.crowdcheck.mock.effect.Effect;
import io.github.crowdcheck.mock.effect.LifeCycle;
import io.github.crowdcheck.mock.simpletcp.message.EffectStatus;
import io.github.crowdcheck.mock.simpletcp.message.Request;
import io.github.crowdcheck.mock.simpletcp.message.RequestType;
import io.github.crowdcheck.mock.simpletcp.message.Response;
import io.github.crowdcheck.mock.transcript.Transcript;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** One effect request, and what the mod says about it. */
public final class Purchase {
  /** The app's own interval and limit for retries are not known. */
  private static final Duration RETRY_DELAY = Duration.ofMillis(250);

  private final SimpleTcpApp app;
  private final ModConnection mod;
  private final RequestType type;
  private final Effect effect;
  private final Transcript transcript;
  private final Deque<Response.EffectResponse> unread = new ArrayDeque<>();
  private volatile long id;
  private LifeCycle life;
  private Response.@Nullable EffectResponse outcome;

  Purchase(SimpleTcpApp app, ModConnection mod, RequestType type, Effect effect) {
    this.app = app;
    this.mod = mod;
    this.type = type;
    this.effect = effect;
    transcript = app.transcript();
    life = newLife();
  }

  /** Returns the request's id. Each retry draws a new one. */
  public long id() {
    return id;
  }

  public LifeCycle.Phase phase() {
    return transcript.read(() -> life.phase());
  }

  /**
   * Returns the next response, waiting for as long as one can be expected.
   *
   * @throws IllegalStateException if none comes
   */
  public Response.EffectResponse nextResponse() throws InterruptedException {
    Duration limit =
        transcript.read(
            () ->
                untilDeadline()
                    .orElse(
                        life.remaining(transcript.now()).plus(app.settings().responseTimeout())));
    if (!await(() -> !unread.isEmpty(), limit)) {
      throw new IllegalStateException(
          "The mod sent no response to request " + id + " (" + effect.code() + ")");
    }
    return transcript.read(unread::removeFirst);
  }

  /**
   * Waits for the outcome as the app does: Wait moves the deadline, RemoteScheduled lifts it, and
   * Retry has the effect sent again.
   *
   * @param patience the limit on all of that together
   * @return the outcome, the last Retry if patience ran out on those, or nothing if none came in
   *     time
   */
  public Optional<Response.EffectResponse> outcome(Duration patience) throws InterruptedException {
    Duration end = transcript.now().plus(patience);
    while (true) {
      Duration left = end.minus(transcript.now());
      Duration wait =
          transcript.read(this::untilDeadline).filter(due -> due.compareTo(left) < 0).orElse(left);
      if (await(() -> outcome != null, wait)) {
        Response.EffectResponse answer = transcript.read(() -> requireNonNull(outcome));
        Duration suggested = answer.timeRemaining();
        Duration delay = suggested == null || suggested.isZero() ? RETRY_DELAY : suggested;
        if (answer.status() != EffectStatus.RETRY
            || transcript.now().plus(delay).compareTo(end) > 0
            || transcript.await(() -> !mod.link().isOpen(), delay)) {
          return Optional.of(answer);
        }
        send();
      } else if (wait.compareTo(Duration.ZERO) <= 0 || !mod.link().isOpen()) {
        return Optional.empty();
      }
    }
  }

  void send() {
    transcript.update(
        () -> {
          id = app.nextId();
          life = newLife();
          outcome = null;
          mod.track(id, this);
        });
    mod.send(Request.of(type, effect, app.settings().shape()).withId(id));
  }

  /** Takes a response, and returns whether the purchase is now over. */
  boolean receive(Response.EffectResponse response, Duration time) {
    unread.add(response);
    response
        .status()
        .answer()
        .ifPresent(answer -> life.apply(answer, response.timeRemaining(), time));
    if (outcome == null && life.phase() != LifeCycle.Phase.PENDING) {
      outcome = response;
    }
    return life.phase() == LifeCycle.Phase.DONE || life.phase() == LifeCycle.Phase.REFUSED;
  }

  private LifeCycle newLife() {
    return new LifeCycle(
        transcript.now(),
        type == RequestType.START ? effect.duration() : null,
        app.settings().responseTimeout());
  }

  private Optional<Duration> untilDeadline() {
    return life.deadline().map(deadline -> deadline.minus(transcript.now()));
  }

  private boolean await(BooleanSupplier condition, Duration limit) throws InterruptedException {
    transcript.await(() -> condition.getAsBoolean() || !mod.link().isOpen(), limit);
    return transcript.read(condition::getAsBoolean);
  }
}

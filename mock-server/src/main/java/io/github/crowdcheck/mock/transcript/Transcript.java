package io.github.crowdcheck.mock.transcript;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * Numbers and times events, and hands them to subscribers in order. It keeps no history.
 *
 * <p>It is also the one monitor of a conversation: subscribers, {@link #update}, {@link #read} and
 * the conditions of {@link #await} all run under it, so state derived from entries needs no other
 * lock. Nothing that blocks may run under it.
 */
public final class Transcript {
  private final RunningClock clock = new RunningClock(System::nanoTime, System::currentTimeMillis);
  private final List<Consumer<Entry>> subscribers = new ArrayList<>();
  private final Secrets secrets = new Secrets();
  private long count;
  private long latest;
  private int connections;

  public synchronized void subscribe(Consumer<Entry> subscriber) {
    subscribers.add(subscriber);
  }

  /** Returns the texts to hide whenever this conversation is shown or stored. */
  public Secrets secrets() {
    return secrets;
  }

  public Duration now() {
    return clock.now();
  }

  /**
   * Leaves this process's stalls out of all times and waits, and notes each as a {@link Stall}.
   *
   * @return what ends the watch
   */
  public Runnable watchStalls() {
    ScheduledExecutorService ticks =
        Executors.newSingleThreadScheduledExecutor(
            task -> {
              Thread thread = new Thread(task, "crowdcheck-clock");
              thread.setDaemon(true);
              return thread;
            });
    Future<?> unused =
        ticks.scheduleWithFixedDelay(
            clock::now, 0, RunningClock.TICK.toMillis(), TimeUnit.MILLISECONDS);
    clock.watched(true);
    return () -> {
      clock.watched(false);
      ticks.shutdownNow();
    };
  }

  /** Returns the index that the next entry will get. */
  public synchronized long size() {
    return count;
  }

  public synchronized int nextConnection() {
    return ++connections;
  }

  public void note(String name, Map<String, String> values) {
    add(0, new Event.Note(name, values));
  }

  public void note(TypedNote note) {
    add(0, note.toEvent());
  }

  public void add(int connection, Event event) {
    add(now(), connection, event);
  }

  /** Adds an event whose time was taken earlier, at the socket. Times never run backwards. */
  public synchronized void add(Duration time, int connection, Event event) {
    noteStall();
    publish(time, connection, event);
  }

  /** Notes a stall that has not been noted yet. Otherwise that happens before the next entry. */
  public synchronized void noteStall() {
    clock.takeGap().ifPresent(gap -> publish(gap.time(), 0, gap.stall().toEvent()));
  }

  private void publish(Duration time, int connection, Event event) {
    latest = Math.max(latest, time.toNanos() / 1000 * 1000); // As exact as a file keeps it.
    Entry entry = new Entry(count++, Duration.ofNanos(latest), connection, event);
    for (Consumer<Entry> subscriber : subscribers) {
      subscriber.accept(entry);
    }
    notifyAll();
  }

  /** Changes state under the monitor and wakes those who wait. */
  public synchronized void update(Runnable change) {
    change.run();
    notifyAll();
  }

  /** Reads state under the monitor. */
  public synchronized <T> T read(Supplier<T> query) {
    return query.get();
  }

  /** Waits until the condition holds, and returns false if the time ran out first. */
  public synchronized boolean await(BooleanSupplier condition, Duration limit)
      throws InterruptedException {
    Duration end = now().plus(limit);
    while (!condition.getAsBoolean()) {
      long left = end.minus(now()).toNanos();
      if (left <= 0) {
        return false;
      }
      TimeUnit.NANOSECONDS.timedWait(this, left);
    }
    return true;
  }
}

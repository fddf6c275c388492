package io.github.crowdcheck.suite.report;

import io.github.crowdcheck.mock.effect.Answer;
import io.github.crowdcheck.suite.result.Timeline;
import io.github.crowdcheck.suite.result.Timeline.Pause;
import io.github.crowdcheck.suite.result.Timeline.Report;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;

/** Works out a time line's two curves: the time that should be left, and the time reported. */
final class Countdown {
  /** What is left at a time, both in milliseconds. */
  record Point(long time, double left) {}

  private final Timeline line;
  private final long began;

  /** When the timer should stand still, in order. */
  private final List<Pause> still;

  Countdown(Timeline line) {
    this.line = line;
    began =
        line.reports().stream()
            .filter(report -> report.answer() == Answer.SUCCESS || report.answer() == Answer.PAUSED)
            .mapToLong(Report::time)
            .findFirst()
            .orElse(0);
    still = standstills(line);
  }

  /** A mod may let its timers run through a pause, or pause them without being asked. */
  private static List<Pause> standstills(Timeline line) {
    List<Pause> own =
        Pause.of(
            line.reports().stream()
                .map(report -> Map.entry(report.time(), report.answer() == Answer.PAUSED))
                .toList());
    boolean asked =
        own.stream().anyMatch(it -> line.pauses().stream().anyMatch(by -> by.covers(it.from())));
    return asked || line.flaw() == Timeline.Flaw.SILENCE ? line.pauses() : own;
  }

  /** Returns when the effect should be over. */
  long due() {
    long end = began + line.bought();
    for (Pause pause : still) {
      end += pause.from() < end ? Math.max(0, pause.to() - Math.max(began, pause.from())) : 0;
    }
    return Math.min(end, line.stop().orElse(end));
  }

  /** Returns the last time to draw. Reports that come far too late are left out. */
  long horizon() {
    long blamed =
        line.reports().stream().filter(Report::blamed).mapToLong(Report::time).max().orElse(0);
    long ends = Math.max(blamed, due() < Pause.OPEN ? due() : began + line.bought());
    return LongStream.concat(
            LongStream.of(1, ends),
            line.reports().stream().mapToLong(Report::time).filter(time -> time <= 2 * ends))
        .max()
        .orElseThrow();
  }

  long expectedAt(long time) {
    long ran = Math.max(0, time - began);
    for (Pause pause : still) {
      ran -= Math.max(0, Math.min(time, pause.to()) - Math.max(began, pause.from()));
    }
    return time > due() ? 0 : Math.max(0, line.bought() - ran);
  }

  List<Point> expected() {
    long horizon = horizon();
    return LongStream.concat(
            LongStream.of(began, due(), due() + 1, horizon),
            still.stream().flatMapToLong(pause -> LongStream.of(pause.from(), pause.to())))
        .filter(time -> began <= time && time <= horizon)
        .sorted()
        .mapToObj(time -> new Point(time, (double) expectedAt(time)))
        .toList();
  }

  /** Returns the countdown that an overlay would show, from the first report with a time. */
  List<Point> reported() {
    long horizon = horizon();
    List<Point> points = new ArrayList<>();
    boolean running = false;
    for (Report report : line.reports()) {
      if (report.time() > horizon
          || report.answer().defers()
          || report.answer() == Answer.ACCEPTED
          || (points.isEmpty() && report.remaining().orElse(0) <= 0)) {
        continue;
      }
      double left = points.isEmpty() ? 0 : extend(points, running, report.time());
      if (report.answer() == Answer.FINISHED || report.answer().refuses()) {
        points.add(new Point(report.time(), 0));
        return points;
      }
      long said = report.remaining().orElse(0);
      points.add(new Point(report.time(), said > 0 ? (double) said : left));
      running = report.answer() != Answer.PAUSED;
    }
    if (!points.isEmpty()) {
      extend(points, running, horizon);
    }
    return points;
  }

  /** Extends the curve to the time, and returns what is left then. */
  private static double extend(List<Point> points, boolean running, long time) {
    Point last = points.get(points.size() - 1);
    double left = last.left() - (running ? time - last.time() : 0);
    if (left < 0) {
      points.add(new Point(last.time() + (long) last.left(), 0));
    }
    points.add(new Point(time, Math.max(0, left)));
    return Math.max(0, left);
  }
}

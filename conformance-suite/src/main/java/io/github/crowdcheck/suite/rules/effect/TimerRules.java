package io.github.crowdcheck.suite.rules.effect;

import static io.github.crowdcheck.suite.rules.Rule.Flag.MAY_BE_CHANCE;

import io.github.crowdcheck.suite.rules.Remedy;
import io.github.crowdcheck.suite.rules.Rule;
import io.github.crowdcheck.suite.rules.Sources;
import io.github.crowdcheck.suite.rules.VendorSdk;
import java.util.List;

/** The rules that {@link TimerCheck} applies. */
public final class TimerRules {
  public static final Rule IN_MS =
      Rule.must(
              "timed-remaining-in-ms",
              "The mod's timeRemaining is in the wrong unit",
              "timeRemaining is in milliseconds",
              Sources.RESPONSES,
              "read \"duration\" and write \"timeRemaining\" as milliseconds")
          .with(Remedy.STARTING, VendorSdk.UNITY)
          .inCloud(
              "timeRemaining is in milliseconds",
              Sources.WS_TIMED,
              "read \"duration\" as seconds, and write \"timeRemaining\" as milliseconds");
  static final Rule PRESENT =
      Rule.should(
              "timed-remaining-present",
              "The mod's timeRemaining is missing or 0",
              "a timed effect's Success, Paused and Resumed carry timeRemaining",
              Sources.PROTOCOL,
              "add \"timeRemaining\", in milliseconds, so that the overlay can count down")
          .with(Remedy.STARTING)
          .inCloud(
              "a running effect's timeRemaining is not 0",
              Sources.WS_TIMED,
              "send the time that is really left, in milliseconds, so that the overlay can count"
                  + " down");
  static final Rule DURATION =
      Rule.should(
              "timed-duration-honoured",
              "The mod ignores the duration that was bought",
              "a timed effect begins with the duration that was asked for",
              Sources.PROTOCOL,
              "use the request's \"duration\"; streamers can change it, so do not hard-code it")
          .with(Remedy.STARTING)
          .inCloud(
              "a timed effect begins with the duration that was asked for",
              Sources.WS_LISTENING,
              "use the request's \"duration\", in seconds; streamers can change it, so do not"
                  + " hard-code it");
  static final Rule ACCURATE =
      Rule.should(
              "timed-remaining-accurate",
              "The mod's timeRemaining does not follow the clock",
              "timeRemaining follows the clock, and stands still during a pause",
              Sources.PROTOCOL,
              "keep the time left for each purchase, count it down only while the game runs, and"
                  + " report that")
          .with(MAY_BE_CHANCE, Remedy.TIMERS)
          .inCloud(
              "timeRemaining follows the clock, and stands still during a pause",
              Sources.WS_TIMED,
              "keep the time left for each purchase, count it down only while the game runs, and"
                  + " report that");
  public static final Rule ON_TIME =
      Rule.should(
              "timed-finishes-on-time",
              "A timed effect ends at another time than the mod said",
              "Finished comes when the reported time has run out",
              Sources.PROTOCOL,
              "give each purchase its own timer, set from \"duration\", and stop it while the game"
                  + " is paused")
          .with(MAY_BE_CHANCE, Remedy.TIMERS)
          .inCloud(
              "timedEnd comes when the effect's time has run out",
              Sources.WS_TIMED,
              "give each purchase its own timer, set from \"duration\" in seconds, and stop it"
                  + " while the game is paused");
  static final Rule PAUSE_REPORTED =
      Rule.should(
              "pause-reported",
              "The mod stops its timers without saying so",
              "a timer that stops for a pause is reported Paused, and then Resumed",
              Sources.PROTOCOL,
              "send Paused (6) and Resumed (7) for every running effect, or the overlay will drift"
                  + " from the game")
          .with(MAY_BE_CHANCE, Remedy.TIMERS)
          .inCloud(
              "a timer that stops for a pause reports timedPause, and then timedResume",
              Sources.WS_TIMED,
              "send timedPause and timedResume for every running effect, or the overlay will drift"
                  + " from the game");
  public static final List<Rule> RULES =
      List.of(IN_MS, PRESENT, DURATION, ACCURATE, ON_TIME, PAUSE_REPORTED);

  private TimerRules() {}
}

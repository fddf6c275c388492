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
  public static final Rule DURATION =
      Rule.should(
              "timed-duration-honoured",
              "The mod ignores the duration that was bought",
              "a timed effect begins with the duration that was asked for",
              Sources.PROTOCOL,
              "use the request's \"duration\", in milliseconds. Streamers can change it, so do not"
                  + " hard-code it")
          .with(Remedy.STARTING)
          .inCloud(
              Sources.WS_LISTENING,
              "use the request's \"duration\", in seconds. Streamers can change it, so do not"
                  + " hard-code it");
  static final Rule ACCURATE =
      Rule.should(
              "timed-remaining-accurate",
              "The mod's timeRemaining does not follow the clock",
              "timeRemaining follows the clock, and does not change during a pause",
              Sources.PROTOCOL,
              "keep the remaining time for each purchase, and count it down only while the game"
                  + " runs. Send that time when you report a pause and a resume")
          .with(MAY_BE_CHANCE, Remedy.TIMERS)
          .inCloud(
              Sources.WS_TIMED,
              "keep the remaining time for each purchase, and count it down only while the game"
                  + " runs. Send that time when you report a pause and a resume");
  public static final Rule ON_TIME =
      Rule.should(
              "timed-finishes-on-time",
              "A timed effect ends earlier or later than the mod said",
              "Finished comes when the reported time has run out",
              Sources.PROTOCOL,
              "give each purchase its own timer, set from \"duration\". If the timer stops for a"
                  + " pause, send Paused (6) and Resumed (7) with \"timeRemaining\"")
          .with(MAY_BE_CHANCE, Remedy.TIMERS)
          .inCloud(
              "timedEnd comes when the effect's time has run out",
              Sources.WS_TIMED,
              "give each purchase its own timer, set from \"duration\" in seconds. If the timer"
                  + " stops for a pause, send timedPause and timedResume with \"timeRemaining\"");
  static final Rule NOT_NEGATIVE =
      Rule.should(
              "timed-remaining-not-negative",
              "The mod's timeRemaining is negative",
              "the timeRemaining of a running effect is never below 0",
              Sources.MODS + "; the overlay counts down from it",
              "end an effect as soon as its time has run out, and check that before you report a"
                  + " pause or a resume. Never send a \"timeRemaining\" below 0")
          .with(Remedy.TIMERS);

  static final Rule OWN_TIME =
      Rule.should(
              "second-purchase-keeps-its-time",
              "A second purchase of an effect ends with the first",
              "a purchase that the mod accepts while the effect runs gets its whole duration",
              Sources.MODS,
              "give each purchase its own timer, or add the second purchase's time to the running"
                  + " timer. If the effect cannot be extended, refuse the second purchase with"
                  + " Retry (3)")
          .with(MAY_BE_CHANCE, Remedy.TIMERS)
          .inCloud(
              Sources.MODS,
              "give each purchase its own timer, or add the second purchase's time to the running"
                  + " timer. If the effect cannot be extended, begin the second purchase when the"
                  + " first has ended");

  public static final Rule PAUSE_REPORTED =
      Rule.should(
              "pause-reported",
              "The mod does not report that a timer paused or resumed",
              "a timer that stops for a pause is reported Paused, and then Resumed",
              Sources.PROTOCOL,
              "for every running effect, send Paused (6) once when its timer stops and Resumed (7)"
                  + " once when it continues, both with \"timeRemaining\". The overlay's countdown"
                  + " follows them")
          .with(MAY_BE_CHANCE, Remedy.TIMERS)
          .inCloud(
              "a timer that stops for a pause reports timedPause, and then timedResume",
              Sources.WS_TIMED,
              "for every running effect, send timedPause once when its timer stops and timedResume"
                  + " once when it continues, both with \"timeRemaining\". The overlay's countdown"
                  + " follows them");
  public static final List<Rule> RULES =
      List.of(IN_MS, PRESENT, DURATION, ACCURATE, ON_TIME, NOT_NEGATIVE, OWN_TIME, PAUSE_REPORTED);

  private TimerRules() {}
}

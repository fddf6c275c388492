package io.github.crowdcheck.suite.diagnosis;

import static java.util.stream.Collectors.joining;

import io.github.crowdcheck.suite.action.Trait;
import io.github.crowdcheck.suite.result.Aftermath;
import io.github.crowdcheck.suite.result.Confidence;
import io.github.crowdcheck.suite.rules.Finding;
import io.github.crowdcheck.suite.settings.Connector;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** The words for a diagnosis. They claim no more than it has shown. */
record Wording(Diagnosis diagnosis, Connector connector) {
  private static final String RUNS_OUT =
      "something fills up or runs out as requests come. Look for a list, a counter or a slot that"
          + " is never freed, and for a lock that is never released";

  private static final String RECONNECT =
      "close the socket, wait about a second and connect again, with no limit on the number of"
          + " tries or connections";

  private static final String MAY_BE_SLOW =
      ". If the mod does come back, but later than this, raise --reconnect-timeout";

  /** Returns the advice on the trait that names the cause. */
  TraitAdvice advice() {
    if (!diagnosis.blamed().isEmpty()) {
      return TraitAdvice.on(diagnosis.blamed().get(0), connector);
    }
    return confirmed()
        ? new TraitAdvice(TriggerKind.REQUEST_COUNT, "", "an ordinary purchase", RUNS_OUT)
        : new TraitAdvice(
            TriggerKind.UNKNOWN,
            "",
            "input that had worked before",
            "the cause is not known; compare the game's own log with the conversation");
  }

  /** Returns what provokes the fault, such as {@code a request with "duration"}. */
  String subject() {
    List<Trait> blamed = diagnosis.blamed();
    if (blamed.isEmpty()) {
      return diagnosis.request() > 0
          ? "its "
              + ordinal(diagnosis.request())
              + " request, although that is an ordinary purchase"
          : advice().subject();
    }
    if (diagnosis.concernsTheConnection()) {
      String event =
          subject(confirmed() ? blamed.get(blamed.size() - 1) : last(diagnosis.suspects()));
      return diagnosis.repeats() > 1
          ? event + " for the " + ordinal(diagnosis.repeats()) + " time"
          : event;
    }
    // Among open suspects, the message's type says what was seen without choosing between them.
    String what =
        diagnosis.suspects().stream()
            .filter(trait -> trait.kind() == Trait.Kind.TYPE)
            .findFirst()
            .map(this::subject)
            .orElseGet(() -> combined(blamed));
    return diagnosis.repeats() > 1
        ? what + " when that comes for the " + ordinal(diagnosis.repeats()) + " time"
        : what;
  }

  private String combined(List<Trait> traits) {
    Map<Boolean, List<Trait>> byKind =
        traits.stream()
            .collect(Collectors.partitioningBy(trait -> trait.kind().concernsTheConnection()));
    List<Trait> events = byKind.getOrDefault(true, List.of());
    return subjects(byKind.getOrDefault(false, List.of())).stream()
            .limit(3)
            .collect(joining(", combined with "))
        + (events.isEmpty() ? "" : ", after " + subject(last(events)));
  }

  /** Returns the end of the cause's title. */
  String occasion() {
    if (diagnosis.concernsTheConnection()) {
      return "when " + subject();
    }
    return "on "
        + subject()
        + switch (diagnosis.aftermath()) {
          case STAYS_DEAF -> ", and never answers again";
          case STAYS_AWAY -> ", and does not connect again";
          default -> "";
        };
  }

  List<String> suspects() {
    return diagnosis.concernsTheConnection() ? List.of() : subjects(diagnosis.suspects());
  }

  String fix(Finding finding) {
    if (diagnosis.concernsTheConnection()) {
      return fixForAConnection(finding);
    }
    String fix = diagnosis.repeats() > 1 && confirmed() ? RUNS_OUT : advice().fix();
    if (!confirmed() && !diagnosis.blamed().isEmpty()) {
      fix =
          (suspects().size() > 1
                  ? "the trigger is not proved, so look in the game's log for the line that fails."
                      + " If it is "
                      + subjects(diagnosis.blamed()).get(0)
                  : "the trigger is not proved. If this is it")
              + ", "
              + fix;
    }
    return diagnosis.aftermath() == Aftermath.STAYS_DEAF
            && !diagnosis.blamed().isEmpty()
            && !connector.cloud()
        ? fix
            + ". Also keep one bad message from stopping the mod for good: take each message out of"
            + " the buffer before you handle it, and catch errors inside the read loop"
        : fix;
  }

  private String fixForAConnection(Finding finding) {
    if (!advice().fix().isEmpty()) {
      return advice().fix();
    }
    if (diagnosis.aftermath() == Aftermath.EXITS) {
      return "catch the errors of reading and connecting; then " + RECONNECT;
    }
    if (connector.cloud() || !diagnosis.aftermath().needsRestart()) {
      return finding.fix() + (diagnosis.aftermath() == Aftermath.STAYS_AWAY ? MAY_BE_SLOW : "");
    }
    if (diagnosis.repeats() > 1) {
      return "the mod came back from the earlier ones, so look for a limit, or for something that"
          + " each connection uses up. Whenever a connection ends, "
          + RECONNECT
          + MAY_BE_SLOW;
    }
    return switch (diagnosis.aftermath()) {
      case MISSES_THE_CLOSE ->
          "the mod kept its end open, so it has not noticed the close. A read of no bytes is the"
              + " end of the stream: "
              + RECONNECT
              + MAY_BE_SLOW;
      case CLOSES_AND_STAYS_AWAY ->
          "the mod noticed the close, so only the next step is missing: wait about a second and"
              + " connect again, with no limit on the number of tries"
              + MAY_BE_SLOW;
      case STAYS_DEAF ->
          "the mod connects again but does not answer. On each new connection, empty the buffer and"
              + " start reading from the new socket";
      default -> "whenever a connection ends or fails, " + RECONNECT + MAY_BE_SLOW;
    };
  }

  /** Names the traits. Several characters share one phrase. */
  private List<String> subjects(List<Trait> traits) {
    List<Trait> characters =
        traits.stream().filter(trait -> trait.kind() == Trait.Kind.CHARACTER).toList();
    return traits.stream()
        .map(
            trait ->
                characters.size() > 1 && characters.contains(trait)
                    ? "the punctuation "
                        + characters.stream()
                            .map(each -> each.detail().substring(0, 1))
                            .distinct()
                            .collect(joining(" "))
                        + " in a text in \""
                        + characters.get(0).detail().substring(1)
                        + "\""
                    : subject(trait))
        .distinct()
        .toList();
  }

  private String subject(Trait trait) {
    return TraitAdvice.on(trait, connector).subject();
  }

  private boolean confirmed() {
    return diagnosis.confidence() == Confidence.CONFIRMED;
  }

  private static Trait last(List<Trait> traits) {
    return traits.get(traits.size() - 1);
  }

  private static String ordinal(int number) {
    boolean teen = number / 10 % 10 == 1;
    return number
        + (teen || number % 10 > 3 ? "th" : List.of("th", "st", "nd", "rd").get(number % 10));
  }
}

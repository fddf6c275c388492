package io.github.crowdcheck.suite.rules;

import io.github.crowdcheck.mock.cloud.rpc.RpcStatus;
import io.github.crowdcheck.mock.effect.Answer;
import io.github.crowdcheck.mock.transcript.Entry;
import io.github.crowdcheck.mock.transcript.Event;
import io.github.crowdcheck.suite.rules.RunNote.Mark;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Collects findings, one for each scenario and rule, and knows which scenario is under way. */
public final class Findings {
  /** Stands for a scenario during experiments. No scenario can have this id. */
  private static final String EXPERIMENT = "an experiment";

  private final Map<String, Attempts> byScenario = new HashMap<>();
  private final Stalls stalls = new Stalls();
  private Scope scope = new Scope("", Scope.Strictness.FULL, "", 1);
  private String firstScenario = "";
  private Consumer<Finding> listener = finding -> {};
  private boolean wrongConnector;
  private @Nullable VendorSdk sdk;
  private long firstInput = Long.MAX_VALUE;

  private final boolean cloud;

  /** With {@code cloud}, findings use each rule's wording for PubSub and HTTP. */
  public Findings(boolean cloud) {
    this.cloud = cloud;
  }

  /** Calls the listener with each rule's first finding in a scenario. */
  public void onFinding(Consumer<Finding> heard) {
    listener = heard;
  }

  public boolean cloud() {
    return cloud;
  }

  /** Returns the protocol's name for a step of a timed effect. */
  public String word(Answer answer) {
    return cloud
        ? Arrays.stream(RpcStatus.values())
            .filter(status -> status.answer() == answer)
            .findFirst()
            .orElseThrow()
            .label()
        : answer.name().charAt(0) + answer.name().substring(1).toLowerCase(Locale.ROOT);
  }

  /** Follows the notes that divide the transcript into scenarios. */
  public void follow(Entry entry) {
    stalls.follow(entry);
    entry
        .note(RunNote.ScenarioBegan.class)
        .ifPresent(
            began -> {
              firstScenario = firstScenario.isEmpty() ? began.id() : firstScenario;
              scope =
                  new Scope(began.id(), Scope.Strictness.FULL, "", attempts(began.id()).begin());
            });
    entry
        .note(RunNote.Input.class)
        .ifPresent(
            input -> {
              firstInput = Math.min(firstInput, entry.index());
              scope =
                  new Scope(
                      scope.scenario(),
                      input.level() == Level.MUST
                          ? Scope.Strictness.FULL
                          : input.realistic()
                              ? Scope.Strictness.RARE_EVENT
                              : Scope.Strictness.LENIENT,
                      input.fix(),
                      scope.attempt());
            });
    if (sdk == null && entry.event() instanceof Event.HttpCall call) {
      sdk = VendorSdk.behind(call).orElse(null);
    }
    if (entry.is(Mark.EXPERIMENT_BEGAN)) {

      scope = new Scope(EXPERIMENT, Scope.Strictness.UNJUDGED, "", attempts(EXPERIMENT).begin());
    } else if (entry.is(Mark.RECOVERY) || entry.is(Mark.END)) {
      scope = new Scope(scope.scenario(), Scope.Strictness.UNJUDGED, "", scope.attempt());
    } else if (entry.is(Mark.WRONG_CONNECTOR)) {
      byScenario.values().forEach(Attempts::clear);
      wrongConnector = true;
    }
  }

  /**
   * Whether the evidence is from before any scenario's input, or is a single message that answers
   * no request.
   */
  public boolean unprompted(Evidence evidence) {
    return evidence.from() < firstInput || evidence.from() == evidence.to();
  }

  public Scope scope() {
    return scope;
  }

  /** Returns evidence that is one entry, in the current scenario. */
  public Evidence at(Entry entry) {
    return new Evidence(scope, entry.index(), entry.index());
  }

  /** Returns evidence from a cause, if one is known, to the entry, in the current scenario. */
  public Evidence since(@Nullable Entry cause, Entry entry) {
    return new Evidence(scope, (cause == null ? entry : cause).index(), entry.index());
  }

  public void report(Rule rule, Evidence evidence, String expected, String actual) {
    if (!wrongConnector && evidence.scope().strictness() != Scope.Strictness.UNJUDGED) {
      Finding finding =
          new Finding(
              cloud ? rule.forCloud() : rule,
              evidence.scope().levelOf(rule),
              expected,
              actual,
              evidence,
              1);
      finding = sdk == null ? finding : sdk.claim(finding);
      boolean nearStall = stalls.couldExplain(finding);
      if (attempts(evidence).add(finding, nearStall) && !nearStall) {
        listener.accept(finding);
      }
    }
  }

  /**
   * Updates the report whose evidence starts at the same entry, and marks it as possibly chance.
   */
  public void revise(Rule rule, Evidence evidence, String actual) {
    attempts(evidence)
        .change(
            rule,
            evidence,
            old ->
                (old.evidence().from() == evidence.from()
                        ? new Finding(
                            old.rule(), old.level(), old.expected(), actual, evidence, old.count())
                        : old)
                    .asChance());
  }

  /** Takes back one report, because a later entry has shown that it was wrong. */
  public void withdraw(Rule rule, Evidence evidence) {
    attempts(evidence)
        .change(rule, evidence, old -> old.count() == 1 ? null : old.counted(old.count() - 1));
  }

  /**
   * Returns a scenario's findings, MUST first. Findings from before the first scenario belong to
   * it.
   */
  public List<Finding> of(String scenario) {
    Map<List<Object>, Finding> own = new LinkedHashMap<>();
    Stream.of("", scenario)
        .distinct()
        .filter(id -> (id.isEmpty() ? firstScenario : id).equals(scenario))
        .flatMap(id -> attempts(id).standing().stream())
        .forEach(
            finding ->
                own.merge(
                    List.of(finding.rule().id(), finding.level()),
                    finding,
                    (a, b) -> a.counted(a.count() + b.count())));
    return own.values().stream().sorted(Comparator.comparing(Finding::level)).toList();
  }

  /** Whether a finding of one of the rules stands, in any scenario so far. */
  public boolean anyOf(Rule... rules) {
    List<String> ids = Arrays.stream(rules).map(Rule::id).toList();
    return byScenario.entrySet().stream()
        .filter(scenario -> !scenario.getKey().equals(EXPERIMENT))
        .flatMap(scenario -> scenario.getValue().standing().stream())
        .anyMatch(finding -> ids.contains(finding.rule().id()));
  }

  /** Returns the findings that did not appear again when the scenario was repeated. */
  public List<Finding> unconfirmed(String scenario) {
    return attempts(scenario).unconfirmed();
  }

  /** Returns the findings of the attempt that is under way, confirmed or not. */
  public List<Finding> current() {
    return scope.attempt() == 1 ? of(scope.scenario()) : attempts(scope.scenario()).latest();
  }

  /**
   * Returns the current attempt's findings that may be chance, each with the number of attempts
   * that showed it.
   */
  public Map<Rule, Long> inDoubt() {
    Attempts attempts = attempts(scope.scenario());
    return attempts.latest().stream()
        .filter(Finding::mayBeChance)
        .collect(Collectors.toMap(Finding::rule, attempts::timesSeen, Math::max));
  }

  public Stalls stalls() {
    return stalls;
  }

  /** Whether a stall could explain a finding of this attempt that no other attempt shows. */
  public boolean unclearAfterStall() {
    return attempts(scope.scenario()).unclearAfterStall();
  }

  private Attempts attempts(Evidence evidence) {
    return attempts(evidence.scope().scenario());
  }

  private Attempts attempts(String scenario) {
    return byScenario.computeIfAbsent(scenario, id -> new Attempts());
  }
}

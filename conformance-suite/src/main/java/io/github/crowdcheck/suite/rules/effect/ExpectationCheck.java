package io.github.crowdcheck.suite.rules.effect;

import static io.github.crowdcheck.suite.rules.Rule.Flag.SYMPTOM;

import io.github.crowdcheck.mock.transcript.Entry;
import io.github.crowdcheck.suite.rules.Evidence;
import io.github.crowdcheck.suite.rules.Findings;
import io.github.crowdcheck.suite.rules.Rule;
import io.github.crowdcheck.suite.rules.RunNote;

/** Turns a step's own unmet expectation into a finding. */
public final class ExpectationCheck implements EffectCheck {
  static final Rule EXPECTATION =
      Rule.must(
              "scenario-expectation",
              "The mod does not do what a step expects",
              "the mod does what a scenario's Then step says",
              "The scenario itself",
              "compare the step with the conversation above it")
          .with(SYMPTOM);

  private final Findings findings;
  private long inputFrom;

  public ExpectationCheck(Findings findings) {
    this.findings = findings;
  }

  @Override
  public void onEntry(Entry entry) {
    entry.note(RunNote.Input.class).ifPresent(note -> inputFrom = entry.index());
    entry
        .note(RunNote.Unmet.class)
        .ifPresent(
            note ->
                findings.report(
                    EXPECTATION,
                    new Evidence(findings.scope(), inputFrom, entry.index()),
                    note.expected(),
                    note.actual()));
  }
}

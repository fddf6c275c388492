package io.github.crowdcheck.cli;

import io.github.crowdcheck.suite.diagnosis.TriggerKind;
import io.github.crowdcheck.suite.judge.Rulebook;
import io.github.crowdcheck.suite.report.RemedyCode;
import io.github.crowdcheck.suite.rules.Level;
import io.github.crowdcheck.suite.rules.Remedy;
import io.github.crowdcheck.suite.rules.Rule;
import java.util.Locale;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    name = "explain",
    description = "Show a rule's requirement, source and fix, with code in C# and Lua.")
final class ExplainCommand implements Runnable {
  @Parameters(
      paramLabel = "RULE",
      description =
          "A rule's id, such as nul-terminator, or a cause's, such as one-read-one-message.")
  private String id = "";

  @Override
  public void run() {
    Optional<Remedy> remedy =
        TriggerKind.of(id.toLowerCase(Locale.ROOT)).flatMap(TriggerKind::remedy);
    if (remedy.isEmpty()) {
      Rule rule = Rulebook.rule(id);
      describe(rule);
      remedy = rule.remedy();
    }
    remedy.ifPresent(ExplainCommand::showCode);
  }

  private static void showCode(Remedy remedy) {
    for (RemedyCode language : RemedyCode.values()) {
      Terminal.screen()
          .print(
              "\n"
                  + remedy.title()
                  + " in "
                  + language.label()
                  + ", from "
                  + language.file()
                  + ":\n\n"
                  + language.of(remedy).indent(4).stripTrailing());
    }
  }

  private static void describe(Rule rule) {
    String effect =
        rule.level() == Level.MUST
            ? "Breaking it fails the scenario. In a @should scenario, whose input is unusual, it"
                + " only warns."
            : "Breaking it gives a warning. With --strict, it fails the run.";
    Terminal.screen()
        .print(
            rule.level()
                + " "
                + rule.id()
                + ": "
                + wording(rule)
                + "\n  "
                + effect
                + (rule.cloud() == null
                    ? ""
                    : "\nOn PubSub and HttpPolling: " + wording(rule.forCloud())));
  }

  private static String wording(Rule rule) {
    return rule.requirement() + "\n  source  " + rule.citation() + "\n  fix     " + rule.fix();
  }
}

package io.github.crowdcheck.cli;

import io.github.crowdcheck.suite.judge.Rulebook;
import io.github.crowdcheck.suite.rules.Level;
import io.github.crowdcheck.suite.rules.Rule;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(name = "explain", description = "Show a rule's requirement, source and fix.")
final class ExplainCommand implements Runnable {
  @Parameters(paramLabel = "RULE", description = "A rule's id, such as nul-terminator.")
  private String id = "";

  @Override
  public void run() {
    Rule rule = Rulebook.rule(id);
    String effect =
        rule.level() == Level.MUST
            ? "Breaking it fails the scenario; after a @should scenario's unusual input it only"
                + " warns."
            : "Breaking it warns, and with --strict fails the run.";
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
    return rule.requirement() + "\n  source  " + rule.source() + "\n  fix     " + rule.fix();
  }
}

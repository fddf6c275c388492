package io.github.crowdcheck.suite.diagnosis;

import static io.github.crowdcheck.suite.rules.Rule.Flag.STOPPED;
import static java.util.stream.Collectors.joining;

import io.github.crowdcheck.suite.action.Performed;
import io.github.crowdcheck.suite.action.Trait;
import io.github.crowdcheck.suite.conversation.JudgedConversation;
import io.github.crowdcheck.suite.result.ReportedFinding;
import io.github.crowdcheck.suite.result.Trigger;
import io.github.crowdcheck.suite.rules.Finding;
import io.github.crowdcheck.suite.settings.Connector;
import io.github.crowdcheck.suite.text.Visible;
import java.util.List;
import java.util.Optional;

/** Names the input behind a finding, from the transcript alone. */
public final class Triggers {
  private static final int WIDTH = 130;

  private final JudgedConversation conversation;
  private final Connector connector;

  public Triggers(JudgedConversation conversation, Connector connector) {
    this.conversation = conversation;
    this.connector = connector;
  }

  /** Returns the finding as reports show it. */
  public ReportedFinding reported(Finding finding, List<String> excerpt) {
    return new ReportedFinding(
        finding.filtered(conversation::safe),
        excerpt,
        conversation.unprompted(finding),
        suspects(finding).map(this::describe),
        false);
  }

  /** Only a finding that may mean that the mod did not get past its input has suspects. */
  Optional<Suspects> suspects(Finding finding) {
    return finding.rule().has(STOPPED)
        ? conversation.read(() -> Suspects.of(finding, conversation.actions()))
        : Optional.empty();
  }

  Trigger describe(Suspects suspects) {
    List<TraitAdvice> advice =
        suspects.blamed().stream().map(trait -> TraitAdvice.on(trait, connector)).toList();
    if (advice.isEmpty()) {
      return new Trigger(
          Trigger.UNKNOWN,
          "on input that had worked before",
          "",
          "",
          "the cause is not known; compare the game's own log with the conversation",
          Optional.empty());
    }
    TraitAdvice first = advice.get(0);
    String id = conversation.safe(first.id()).replace(':', '-');
    String subject = conversation.safe(subject(suspects, advice));
    return suspects.concernTheConnection()
        ? new Trigger(
            id,
            "when "
                + TraitAdvice.on(suspects.traits().last(), connector).subject()
                + returns(suspects),
            "",
            "",
            first.fix(),
            first.kind().remedy())
        : new Trigger(
            id,
            "on " + subject,
            suspects.nearest().map(input -> shown(input, "a plain purchase")).orElse(""),
            shown(suspects.broke(), subject),
            conversation.safe(first.fix()),
            first.kind().remedy());
  }

  private static String subject(Suspects suspects, List<TraitAdvice> advice) {
    List<Trait> characters =
        suspects.blamed().stream().filter(trait -> trait.kind() == Trait.Kind.CHARACTER).toList();
    if (characters.size() > 1) {
      return "the punctuation "
          + characters.stream()
              .map(trait -> trait.detail().substring(0, 1))
              .distinct()
              .collect(joining(" "))
          + " in a text in \""
          + characters.get(0).detail().substring(1)
          + "\"";
    }
    return advice.stream().limit(2).map(TraitAdvice::subject).collect(joining(", combined with "));
  }

  /** A mod that gives up after some number of connections fails on whichever drop comes then. */
  private String returns(Suspects suspects) {
    long before =
        conversation.read(
            () ->
                conversation.actions().workedBefore(suspects.broke().first().index()).stream()
                    .filter(
                        input ->
                            conversation.actions().traits(input).contains(Trait.Kind.DROP.trait()))
                    .count());
    return before == 0 ? "" : ", although it came back from earlier drops";
  }

  /** A cloud request is mostly boilerplate, so it is described instead. */
  private String shown(Performed input, String description) {
    if (input.writes().isEmpty()) {
      return description;
    }
    return input.writes().stream()
        .map(write -> Visible.shortened(conversation.safe(Visible.bytes(write)), WIDTH))
        .collect(joining("   and then   "));
  }
}

package io.github.crowdcheck.suite.rules;

import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/**
 * Why a scenario ended early. Code decides by the typed parts; the text is only for the user.
 *
 * @param forAnotherMod whether the scenario is for another kind of mod, so that skipping it leaves
 *     nothing of this mod untested
 * @param causeId the id of the known cause that it was skipped for, or an empty string
 */
public record Reason(AbortKind kind, String text, boolean forAnotherMod, String causeId) {
  public Reason(AbortKind kind, String text) {
    this(kind, text, false, "");
  }

  /** The scenario is skipped, and something about the mod stays untested. */
  public static Reason untested(String text) {
    return new Reason(AbortKind.SKIPPED, text);
  }

  /** The scenario is skipped because it is for another kind of mod. */
  public static Reason notApplicable(String text) {
    return new Reason(AbortKind.SKIPPED, text, true, "");
  }

  /** The scenario is skipped because it would only show a known cause again. */
  public static Reason knownCause(String causeId, String text) {
    return new Reason(AbortKind.SKIPPED, text, false, causeId);
  }

  public static Reason of(RunNote.Aborted note) {
    return new Reason(note.kind(), note.reason(), note.forAnotherMod(), note.causeId());
  }

  /** Returns the note that keeps this reason in the transcript. */
  public RunNote.Aborted toNote(boolean cutShort) {
    return new RunNote.Aborted(kind, text, cutShort, forAnotherMod, causeId);
  }

  public boolean hasKnownCause() {
    return !causeId.isEmpty();
  }

  /** Returns this reason with the filter applied to each line of its text. */
  public Reason filtered(UnaryOperator<String> filter) {
    return new Reason(
        kind, text.lines().map(filter).collect(Collectors.joining("\n")), forAnotherMod, causeId);
  }
}

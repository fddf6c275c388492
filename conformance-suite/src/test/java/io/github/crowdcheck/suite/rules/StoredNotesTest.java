package io.github.crowdcheck.suite.rules;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.crowdcheck.mock.cloud.message.CloudNote;
import io.github.crowdcheck.mock.transcript.Entry;
import io.github.crowdcheck.mock.transcript.Event;
import io.github.crowdcheck.mock.transcript.TypedNote;
import java.time.Duration;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Typed notes keep the names and keys that stored transcripts have. */
class StoredNotesTest {
  static Stream<Arguments> notes() {
    return Stream.of(
        Arguments.of(RunNote.Mark.SCENARIO_END, "scenario-end{}"),
        Arguments.of(new RunNote.ScenarioBegan("a"), "scenario{id=a}"),
        Arguments.of(new RunNote.ModExited(-1), "mod-exited{code=-1}"),
        Arguments.of(new RunNote.NoLoginPrompt("2.0 s"), "no-login-prompt{waited=2.0 s}"),
        Arguments.of(
            Reason.untested("why").toNote(false), "halted{actual=why, cause-id=, level=SKIPPED}"),
        Arguments.of(
            Reason.notApplicable("why").toNote(false),
            "halted{actual=why, cause-id=, for-another-mod=true, level=SKIPPED}"),
        Arguments.of(
            Reason.knownCause("a", "why").toNote(false),
            "halted{actual=why, cause-id=a, level=SKIPPED}"),
        Arguments.of(
            new Reason(AbortKind.BLOCKED, "").toNote(true),
            "halted{actual=, cause-id=, cut-short=true, level=BLOCKED}"),
        Arguments.of(new CloudNote.ProxyRefused("a.example"), "proxy-refused{message=a.example}"));
  }

  @ParameterizedTest
  @MethodSource("notes")
  void eachNoteIsWrittenUnderItsStoredName(TypedNote note, String stored) {
    assertThat(note.toEvent().name() + note.toEvent().values()).isEqualTo(stored);
  }

  @Test
  void aStoredNoteIsReadWhateverItLacks() {
    Entry entry =
        new Entry(
            0, Duration.ZERO, 0, new Event.Note("halted", Map.of("level", "LATER", "other", "x")));

    assertThat(entry.note(RunNote.Aborted.class))
        .contains(new Reason(AbortKind.BLOCKED, "").toNote(false));
    assertThat(entry.note(RunNote.Unmet.class)).isEmpty();
  }
}

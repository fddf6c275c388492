package io.github.crowdcheck.suite;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.crowdcheck.samplemod.SampleMod;
import io.github.crowdcheck.suite.result.CauseChange;
import io.github.crowdcheck.suite.result.RunResult;
import io.github.crowdcheck.suite.settings.Option;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Several runs with {@code --failed} in a row, against real mods. */
class FailedRunsTest {
  private static final String FAULT = "unknown-code-succeeds";

  @TempDir Path folder;

  private Path firstRun() {
    RunResult run =
        Trial.ofFault(folder, FAULT).with(Option.SCENARIO, "tcp-answer-unknown-code").run();
    return folder.resolve(run.causes().get(0).reproducerFile().orElseThrow());
  }

  private static CauseChange change(Trial trial) {
    List<CauseChange> changes = trial.with(Option.FAILED, "true").run().changes();
    assertThat(changes).hasSize(1);
    return changes.get(0);
  }

  private Trial fixedMod() {
    return Trial.of(folder, SampleMod.class);
  }

  @Test
  void aCauseStaysUntilItsReproducerPasses() {
    Path reproducer = firstRun();

    assertThat(change(Trial.ofFault(folder, FAULT)).kind()).isEqualTo(CauseChange.Kind.UNCHANGED);
    assertThat(change(fixedMod().with(Option.SCENARIO, "tcp-answer-instant")).note())
        .contains("left it out");
    assertThat(reproducer).exists();
    assertThat(change(fixedMod()).kind()).isEqualTo(CauseChange.Kind.FIXED);
    assertThat(reproducer).doesNotExist();
  }

  @Test
  void aReproducerThatIsMissingOrBrokenIsNotCheckedAndAnEditedOneRuns() throws IOException {
    Path reproducer = firstRun();
    String text = Files.readString(reproducer);

    Files.delete(reproducer);
    assertThat(change(fixedMod()).line()).startsWith("Not checked").contains("is missing");
    Files.writeString(reproducer, text + "    And pigs fly\n");
    assertThat(change(fixedMod()).line()).startsWith("Not checked").contains("pigs fly");
    Files.writeString(reproducer, text + "    And the mod still answers a purchase\n");
    assertThat(change(fixedMod()).kind()).isEqualTo(CauseChange.Kind.FIXED);
    assertThat(reproducer).exists();
  }
}

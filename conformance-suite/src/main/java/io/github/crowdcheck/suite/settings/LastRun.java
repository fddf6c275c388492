package io.github.crowdcheck.suite.settings;

import com.fasterxml.jackson.databind.JsonNode;
import io.github.crowdcheck.suite.text.JsonFile;
import io.github.crowdcheck.suite.text.RunOutput;
import io.github.crowdcheck.suite.text.TextFiles;
import io.github.crowdcheck.suite.text.UsageException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * What the last run left to check, for {@code --failed}.
 *
 * @param scenarios the ids of those that a cause explains, or that were blocked
 * @param causes its own causes, and the earlier ones that it could not check
 */
public record LastRun(List<String> scenarios, List<EarlierCause> causes) {
  /** How the id of a reproducer's scenario begins. No bundled scenario's id does. */
  public static final String REPRODUCER_ID = "reproducer-";

  static final LastRun NONE = new LastRun(List.of(), List.of());

  /**
   * Reads the summary in the folder.
   *
   * @throws UsageException if there is none, or if it leaves nothing to check
   */
  static LastRun read(Path out, Connector connector) {
    Path file = RunOutput.SUMMARY.in(out);
    if (!Files.exists(file)) {
      throw new UsageException(
          "--failed: there is no " + file + " from an earlier run. Run without --failed first.");
    }
    JsonNode summary = new JsonFile(file, TextFiles.read(file)).root();
    if (!summary.path("connector").asText().equals(connector.vendorName())) {
      throw new UsageException(
          "--failed: "
              + file
              + " is not from a run on "
              + connector.vendorName()
              + ". Give the same --connector and --out as then.");
    }
    List<EarlierCause> causes =
        Stream.concat(
                summary.path("causes").valueStream(),
                summary.at("/changes/unchecked").valueStream())
            .filter(cause -> !cause.path("known").asBoolean())
            .map(cause -> EarlierCause.read(cause, summary))
            .toList();
    Set<String> ids = new LinkedHashSet<>();
    summary
        .path("scenarios")
        .valueStream()
        .filter(scenario -> scenario.path("result").asText().matches("failed|warned|blocked"))
        .forEach(scenario -> ids.add(scenario.path("id").asText()));
    causes.forEach(cause -> ids.addAll(cause.scenarios()));
    // If only its reproducer showed a cause, the cause no longer lists its first scenarios.
    summary
        .at("/changes/unchanged")
        .forEach(cause -> ids.addAll(EarlierCause.texts(cause.path("scenarios"))));
    if (ids.isEmpty()) {
      throw new UsageException(
          "--failed: nothing failed, warned or was blocked in " + file + ". Run without --failed.");
    }
    return new LastRun(List.copyOf(ids), causes);
  }
}

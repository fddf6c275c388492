package io.github.crowdcheck.suite.settings;

import com.fasterxml.jackson.databind.JsonNode;
import io.github.crowdcheck.suite.text.JsonFile;
import io.github.crowdcheck.suite.text.RunOutput;
import io.github.crowdcheck.suite.text.TextFiles;
import io.github.crowdcheck.suite.text.UsageException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Reads the summary that the last run left, for {@code --failed}. */
public final class LastRun {
  /** How the id of a reproducer's scenario begins. No bundled scenario's id does. */
  public static final String REPRODUCER_ID = "reproducer-";

  private LastRun() {}

  /**
   * Returns the ids of the scenarios that a cause explains, or that were blocked.
   *
   * @throws UsageException if there is no such summary, or no such scenario
   */
  static List<String> notPassed(Path out, Connector connector) {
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
    List<String> ids =
        Stream.concat(
                summary
                    .path("scenarios")
                    .valueStream()
                    .filter(
                        scenario ->
                            scenario.path("result").asText().matches("failed|warned|blocked"))
                    .map(scenario -> scenario.path("id")),
                summary
                    .path("causes")
                    .valueStream()
                    .filter(cause -> !cause.path("known").asBoolean())
                    .flatMap(cause -> cause.path("scenarios").valueStream()))
            .map(JsonNode::asText)
            .distinct()
            .toList();
    if (ids.isEmpty()) {
      throw new UsageException(
          "--failed: nothing failed, warned or was blocked in " + file + ". Run without --failed.");
    }
    return ids;
  }
}

package io.github.crowdcheck.suite.baseline;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.github.crowdcheck.mock.cloud.message.Body;
import io.github.crowdcheck.suite.judge.Rulebook;
import io.github.crowdcheck.suite.rules.Rule;
import io.github.crowdcheck.suite.text.JsonFile;
import io.github.crowdcheck.suite.text.Spelling;
import io.github.crowdcheck.suite.text.TextFiles;
import io.github.crowdcheck.suite.text.UsageException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads and writes baselines. */
public final class BaselineFile {
  private static final int FORMAT = 1;

  private BaselineFile() {}

  /**
   * Reads a baseline.
   *
   * @param mayBeMissing whether a missing file is an empty baseline
   * @throws UsageException if the file is unusable, or was made with another connector
   */
  public static Baseline read(Path file, String connector, boolean mayBeMissing) {
    if (!Files.exists(file)) {
      if (mayBeMissing) {
        return new Baseline(List.of(), Revision.CURRENT);
      }
      throw new UsageException(
          "There is no baseline " + file + ". Run once with --update-baseline to record it.");
    }
    JsonFile json = new JsonFile(file, TextFiles.read(file));
    JsonNode root = json.root();
    if (root.path("format").asInt() > FORMAT) {
      throw json.wrong(
          "this baseline has format " + root.get("format") + ", which needs a newer CrowdCheck.",
          "format");
    }
    checkKeys(json, root, List.of("format", "revision", "connector", "known"));
    if (root.has("revision")
        && !(root.get("revision").isInt() && root.get("revision").intValue() > 0)) {
      throw json.wrong("the \"revision\" is not a whole number above 0.", "revision");
    }
    if (!root.path("known").isArray()) {
      throw json.wrong("this is not a baseline: it has no \"known\" list.", "known");
    }
    if (!root.path("connector").asText(connector).equalsIgnoreCase(connector)) {
      throw json.wrong(
          "this baseline is for %s, not for %s. Give each connector its own --baseline."
              .formatted(root.get("connector").asText(), connector),
          "connector");
    }
    return new Baseline(
        IntStream.range(0, root.get("known").size()).mapToObj(index -> entry(json, index)).toList(),
        new Revision(root.path("revision").asInt(1)));
  }

  /** Replaces the file in one step, so that a failure leaves the old one. */
  public static void write(Baseline baseline, Path file, String connector) {
    String entries =
        baseline.entries().stream()
            .map(
                entry -> {
                  ObjectNode node =
                      Body.object().put("scenario", entry.scenario()).put("rule", entry.rule());
                  return "\n    "
                      + (entry.anywhere() ? node.put("anywhere", true) : node)
                          .put("message", entry.message());
                })
            .collect(joining(","));
    Path draft = file.resolveSibling(file.getFileName() + ".part");
    try {
      Files.createDirectories(requireNonNull(file.toAbsolutePath().getParent()));
      Files.writeString(
          draft,
          """
          {
            "format": %s,
            "revision": %s,
            "connector": "%s",
            "known": [%s
            ]
          }
          """
              .formatted(FORMAT, Revision.CURRENT.number(), connector, entries));
      Files.move(draft, file, StandardCopyOption.REPLACE_EXISTING, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      if (Files.isRegularFile(draft)) {
        draft.toFile().delete();
      }
      throw UsageException.cannot("write the baseline " + file, e);
    }
  }

  private static Baseline.Known entry(JsonFile json, int index) {
    JsonNode entry = json.root().get("known").get(index);
    checkKeys(json, entry, List.of("scenario", "rule", "anywhere", "message"), "known", index);
    if (!entry.path("scenario").isTextual() || !entry.path("rule").isTextual()) {
      throw json.wrong("an entry needs a \"scenario\" and a \"rule\".", "known", index);
    }
    String rule = entry.get("rule").asText().strip();
    List<String> rules = Rulebook.rules().stream().map(Rule::id).toList();
    if (!rules.contains(rule)) {
      throw json.wrong(
          "no rule is called \"" + rule + "\"." + Spelling.hint(rule, rules),
          "known",
          index,
          "rule");
    }
    return new Baseline.Known(
        entry.get("scenario").asText().strip(),
        rule,
        entry.path("anywhere").asBoolean(),
        entry.path("message").asText());
  }

  private static void checkKeys(
      JsonFile json, JsonNode object, List<String> valid, Object... path) {
    object.forEachEntry(
        (key, value) -> {
          if (!valid.contains(key)) {
            throw json.wrong(
                "unknown key \"" + key + "\"." + Spelling.hint(key, valid),
                Stream.concat(Arrays.stream(path), Stream.of(key)).toArray());
          }
        });
  }
}

package io.github.crowdcheck.suite.result;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import io.github.crowdcheck.suite.catalog.Scenario;
import io.github.crowdcheck.suite.settings.LastRun;
import io.github.crowdcheck.suite.text.Visible;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.CRC32;

/**
 * A reproducer as the text of a feature file. Its title, fix, tags and steps may hold text from a
 * mod or a pack, and no such text can add a step or a tag.
 */
public final class ReproducerText {
  private static final int LONGEST_NAME = 60;
  private static final Pattern ID = Pattern.compile(LastRun.REPRODUCER_ID + "(.+)-[0-9a-f]{8}");
  private static final Pattern TAG = Pattern.compile("@(?!id:)[\\w:.-]+");
  private static final Pattern RESERVED_ON_WINDOWS =
      Pattern.compile("con|prn|aux|nul|(com|lpt)\\d");
  private static final Pattern STEP = Pattern.compile("(?s)(Given|When|Then|And|But|\\*) .*");

  private ReproducerText() {}

  /** Returns a file name without its ending, which is valid on every system. */
  public static String fileName(Cause cause) {
    String plain = cause.id().toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]+", "-");
    String name =
        plain.substring(0, Math.min(plain.length(), LONGEST_NAME)).replaceAll("^-|-$", "");
    return name.isEmpty()
        ? "cause"
        : RESERVED_ON_WINDOWS.matcher(name).matches() ? name + "-cause" : name;
  }

  /**
   * Returns the feature. Its scenario's id ends with a checksum, so that no other scenario has it.
   */
  public static String feature(Cause cause, Reproducer reproducer, String fileName) {
    String tags =
        Stream.concat(Stream.of(Scenario.REPRODUCER), reproducer.tags().stream())
            .filter(TAG.asMatchPredicate())
            .distinct()
            .collect(joining(" "));
    String scenario =
        "  "
            + tags
            + "\n  Scenario: "
            + Visible.line(cause.title())
            + "\n"
            + (cause.fix().isEmpty() ? "" : "    Fix: " + Visible.line(cause.fix()) + "\n\n")
            + reproducer.steps().stream().map(ReproducerText::step).collect(joining());
    return "Feature: Reproducers\n\n  @id:%s%s-%s\n%s"
        .formatted(LastRun.REPRODUCER_ID, fileName(cause), checksum(fileName + scenario), scenario);
  }

  /** Further lines stay lines only if they are a table or one doc string. */
  private static String step(String step) {
    List<String> lines = List.of(step.replace("\r", "\\r").split("\n", -1));
    List<String> rest = lines.stream().skip(1).map(String::strip).toList();
    boolean table = rest.stream().allMatch(line -> line.startsWith("|"));
    String text = String.join(table || isDocString(rest) ? "\n    " : "\\n", lines);
    return "    " + (STEP.matcher(text).matches() ? "" : "And ") + text + "\n";
  }

  private static boolean isDocString(List<String> lines) {
    String quotes = "\"\"\"";
    return lines.get(0).startsWith(quotes)
        && lines.get(lines.size() - 1).equals(quotes)
        && lines.stream().filter(line -> line.startsWith(quotes)).count() == 2;
  }

  public static String checksum(String text) {
    CRC32 sum = new CRC32();
    sum.update(text.getBytes(UTF_8));
    return "%08x".formatted(sum.getValue());
  }

  /**
   * A cause with no known trigger is named after its scenario. If that is a reproducer, this gives
   * the cause the id and title that the reproducer was written for.
   */
  public static Cause withOriginalName(Cause cause, List<ScenarioResult> results) {
    Matcher id = ID.matcher(cause.id());
    return results.stream()
        .map(ScenarioResult::scenario)
        .filter(scenario -> scenario.id().equals(cause.id()) && id.matches())
        .findFirst()
        .map(scenario -> cause.with(id.group(1), scenario.name(), cause.reproducer()))
        .orElse(cause);
  }
}

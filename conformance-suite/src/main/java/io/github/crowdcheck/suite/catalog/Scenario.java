package io.github.crowdcheck.suite.catalog;

import io.github.crowdcheck.suite.rules.Level;
import io.github.crowdcheck.suite.settings.CloudOptions;
import io.github.crowdcheck.suite.settings.Settings;
import io.github.crowdcheck.suite.text.Durations;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * One scenario, or one row of an outline.
 *
 * @param topic the feature's name
 * @param fix advice for a mod that stops answering or disconnects here, or an empty string
 */
public record Scenario(
    String id,
    String name,
    String topic,
    String description,
    String fix,
    List<String> tags,
    List<StepLine> steps,
    FeatureFile file,
    int line) {
  /**
   * A step, with an outline's values filled in.
   *
   * @param argument its text between triple quotes, or an empty string
   * @param gherkin the whole step in English Gherkin, with its keyword and any doc string or table
   */
  public record StepLine(int line, String text, String argument, String gherkin) {}

  /** The tag of a scenario that a run wrote to show a cause. */
  public static final String REPRODUCER = "@reproducer";

  /** The tag of a scenario whose input the vendor's guides do not describe. */
  public static final String INFERRED = "@inferred";

  /** The tags without a value that change whether a scenario applies, or how it is judged. */
  private static final Set<String> BEHAVIOUR_TAGS =
      Set.of(
          "@must",
          "@should",
          "@realistic",
          INFERRED,
          "@simpletcp",
          "@cloud",
          "@pubsub",
          "@http",
          "@tcp",
          "@websocket",
          "@mod-dials",
          "@mod-listens",
          "@login",
          "@no-login",
          "@timed",
          "@pause",
          "@cancel",
          "@parameters",
          "@drops-connection",
          Preconditions.RELAUNCH,
          CloudOptions.MULTIPLAYER);

  private static final String IF_PACK_HAS = "@if-pack-has:";

  /** The tag that says how long a scenario takes, as in {@code @takes:3s}. */
  static final String TAKES = "@takes:";

  public boolean has(String tag) {
    return tags.contains(tag);
  }

  /** Returns SHOULD if the input is unusual. Any fault that it causes is then only a warning. */
  public Level level() {
    return has("@should") ? Level.SHOULD : Level.MUST;
  }

  /** Returns the level for this pack. It is SHOULD if the app may never send such input to it. */
  public Level level(Settings settings) {
    return tags.stream()
            .filter(tag -> tag.startsWith(IF_PACK_HAS))
            .allMatch(tag -> packHas(tag.substring(IF_PACK_HAS.length()), settings))
        ? level()
        : Level.SHOULD;
  }

  private static boolean packHas(String what, Settings settings) {
    return what.equals("parameters")
        ? settings
            .instantEffect()
            .flatMap(code -> settings.pack().flatMap(pack -> pack.offer(code)))
            .filter(offer -> offer.complete() && !offer.plain().parameters().isEmpty())
            .isPresent()
        : settings.app().sentTypes().stream().anyMatch(type -> type.label().equals(what));
  }

  /** Returns the evidence that it needs to pass. The tag nearest to the scenario counts. */
  public Proof proof() {
    return tags.stream()
        .flatMap(tag -> Arrays.stream(Proof.values()).filter(proof -> proof.tag().equals(tag)))
        .reduce((outer, inner) -> inner)
        .orElse(Proof.SURVIVAL);
  }

  /** Returns the file and line, for messages. */
  public String place() {
    return file.place(line);
  }

  /** Returns how long it takes on a quick mod, to divide the scenarios among copies of the mod. */
  public Duration expectedTime() {
    return tags.stream()
        .filter(tag -> tag.startsWith(TAKES))
        .flatMap(tag -> Durations.parse(tag.substring(TAKES.length())).stream())
        .reduce((outer, inner) -> inner)
        .orElse(Duration.ofMillis(has("@timed") ? 1000 : 100));
  }

  /** Returns the tags that group scenarios, without those that only describe this one. */
  public List<String> groupTags() {
    return tags.stream()
        .filter(tag -> Stream.of("@id:", TAKES, IF_PACK_HAS, Proof.TAG).noneMatch(tag::startsWith))
        .toList();
  }

  /** Returns the tags that change how it runs or is judged, without those that only select it. */
  public List<String> behaviourTags() {
    return tags.stream()
        .filter(
            tag ->
                BEHAVIOUR_TAGS.contains(tag)
                    || Stream.of(TAKES, IF_PACK_HAS, Proof.TAG, "@field:", "@format:")
                        .anyMatch(tag::startsWith))
        .toList();
  }
}

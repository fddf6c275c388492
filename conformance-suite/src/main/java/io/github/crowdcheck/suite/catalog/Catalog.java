package io.github.crowdcheck.suite.catalog;

import io.cucumber.tagexpressions.Expression;
import io.cucumber.tagexpressions.TagExpressionException;
import io.cucumber.tagexpressions.TagExpressionParser;
import io.github.crowdcheck.suite.settings.CloudOptions;
import io.github.crowdcheck.suite.settings.Connector;
import io.github.crowdcheck.suite.settings.LastRun;
import io.github.crowdcheck.suite.settings.Settings;
import io.github.crowdcheck.suite.text.Spelling;
import io.github.crowdcheck.suite.text.TextFiles;
import io.github.crowdcheck.suite.text.UsageException;
import io.github.crowdcheck.suite.text.Visible;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** All scenarios, in the order in which they run: those that drop the connection come last. */
public final class Catalog {
  private static final String SLOW = "@slow";

  private final List<Scenario> scenarios;

  private Catalog(List<Scenario> scenarios) {
    this.scenarios = scenarios;
  }

  /**
   * Reads the bundled features and those in the folders.
   *
   * @throws UsageException if a file is not valid, or two scenarios share an id
   */
  public static Catalog load(List<Path> folders) {
    return load(folders, Optional.empty());
  }

  /**
   * Reads the features of a run: the bundled ones, the user's, and the sweep of the pack if that is
   * selected.
   */
  public static Catalog load(Settings settings) {
    return load(settings.features(), EffectSweep.feature(settings));
  }

  private static Catalog load(List<Path> folders, Optional<FeatureFile> sweep) {
    Map<String, Scenario> byId = new LinkedHashMap<>();
    List<FeatureFile> files = new ArrayList<>(FeatureFile.allBundled());
    sweep.ifPresent(files::add);
    files.addAll(ownFiles(folders));
    for (Scenario scenario :
        files.stream().flatMap(file -> FeatureReader.read(file).stream()).toList()) {
      Scenario other = byId.put(scenario.id(), scenario);
      // A reproducer that was committed may still be in the output folder too.
      if (other != null && !isCopy(scenario, other)) {
        throw new UsageException(
            "%s: the id \"%s\" is already taken by %s."
                    .formatted(scenario.place(), scenario.id(), other.place())
                + " Give one of them another name, first column or @id: tag.");
      }
    }
    return new Catalog(dropsLast(byId.values()));
  }

  private static boolean isCopy(Scenario one, Scenario other) {
    return one.has(Scenario.REPRODUCER) && one.file().text().equals(other.file().text());
  }

  /** Returns the features in the user's folders. */
  public static List<FeatureFile> ownFiles(List<Path> folders) {
    return folders.stream().flatMap(folder -> FeatureFile.in(folder).stream()).distinct().toList();
  }

  /** Returns the scenarios of one feature file. */
  public static List<Scenario> read(Path file) {
    return FeatureReader.read(new FeatureFile(file.toString(), TextFiles.read(file), false));
  }

  /** Returns a scenario for each text, with that as its only step. */
  public static List<Scenario> ofSteps(List<String> texts) {
    return FeatureReader.read(
        new FeatureFile(
            "steps",
            texts.stream()
                .map(text -> "Scenario:\n* " + text + "\n")
                .collect(Collectors.joining("", "Feature:\n", "")),
            false));
  }

  private static List<Scenario> dropsLast(Collection<Scenario> scenarios) {
    return scenarios.stream()
        .sorted(Comparator.comparing(scenario -> scenario.has("@drops-connection")))
        .toList();
  }

  public List<Scenario> scenarios() {
    return scenarios;
  }

  /**
   * Returns the connector's scenarios that have one of the ids, if any are given, and match the
   * tags. Those tagged {@code @slow} are left out unless an id or the expression names them, and
   * those tagged {@code @multiplayer} unless there are several players.
   *
   * @throws UsageException if that leaves none
   */
  public List<Scenario> select(Settings settings) {
    List<String> ids = settings.scenarios();
    Connector connector = settings.connector();
    // The reproducers that --failed plays are not in the catalog.
    Predicate<String> replayed =
        id -> settings.failedOnly() && id.startsWith(LastRun.REPRODUCER_ID);
    ids.stream().filter(replayed.negate()).forEach(id -> requireUsable(id, connector));
    String tags = settings.tags().orElse("");
    Expression expression = parse(tags);
    List<Scenario> fitting = scenarios.stream().filter(it -> connector.fits(it.tags())).toList();
    List<Scenario> chosen = new ArrayList<>();
    for (Scenario scenario : fitting) {
      boolean byDefault =
          (!scenario.has(SLOW) || tags.contains(SLOW)) && hasItsPlayers(scenario, settings);
      if ((ids.isEmpty() ? byDefault : ids.contains(scenario.id()))
          && expression.evaluate(scenario.tags())) {
        chosen.add(scenario);
      }
    }
    if (chosen.isEmpty() && (ids.isEmpty() || !ids.stream().allMatch(replayed))) {
      List<String> all =
          fitting.stream().flatMap(it -> it.groupTags().stream()).distinct().sorted().toList();
      throw new UsageException(
          "No scenario %smatches the tags \"%s\".%s On %s the tags are %s."
              .formatted(
                  ids.isEmpty() ? "" : "among those named ",
                  Visible.line(tags),
                  all.contains(tags) ? "" : Spelling.hint(tags, all),
                  connector.vendorName(),
                  String.join(" ", all)));
    }
    if (settings.jobs().shuffled()) {
      Collections.shuffle(chosen, new Random(settings.seed()));
    }
    return dropsLast(chosen);
  }

  private static boolean hasItsPlayers(Scenario scenario, Settings settings) {
    return !scenario.has(CloudOptions.MULTIPLAYER) || settings.cloud().players() > 1;
  }

  /** Returns the scenarios that a run without a selection would have, and the chosen ones lack. */
  public List<Scenario> unselected(Settings settings, List<Scenario> chosen) {
    Set<String> ids = chosen.stream().map(Scenario::id).collect(Collectors.toSet());
    return scenarios.stream()
        .filter(
            scenario ->
                settings.connector().fits(scenario.tags()) && hasItsPlayers(scenario, settings))
        .filter(scenario -> !scenario.has(SLOW) && !scenario.has(EffectSweep.TAG))
        .filter(scenario -> !ids.contains(scenario.id()))
        .toList();
  }

  private void requireUsable(String id, Connector connector) {
    List<String> known = scenarios.stream().map(Scenario::id).toList();
    if (!known.contains(id)) {
      throw new UsageException(
          "No scenario has the id \"%s\".%s \"crowdcheck list scenarios\" shows them all."
              .formatted(Visible.line(id), Spelling.hint(id, known)));
    }
    List<String> tags = scenarios.get(known.indexOf(id)).tags();
    if (!connector.fits(tags)) {
      Optional<Connector> right =
          Arrays.stream(Connector.values()).filter(other -> other.fits(tags)).findFirst();
      throw new UsageException(
          "The scenario %s is not for %s. Add --connector %s."
              .formatted(
                  id, connector.vendorName(), right.map(Connector::vendorName).orElse("NAME")));
    }
  }

  /** Returns the slow scenarios that a run of everything else leaves out. */
  public List<Scenario> leftOut(Settings settings) {
    return settings.tags().isPresent() || !settings.scenarios().isEmpty()
        ? List.of()
        : scenarios.stream()
            .filter(
                scenario ->
                    scenario.has(SLOW)
                        && settings.connector().fits(scenario.tags())
                        && Preconditions.missing(scenario, settings).isEmpty())
            .toList();
  }

  private static Expression parse(String tags) {
    try {
      return TagExpressionParser.parse(tags);
    } catch (TagExpressionException e) {
      throw new UsageException(
          Visible.line(String.valueOf(e.getMessage())) + " Write it like \"@must and not @timed\".",
          e);
    }
  }
}

package io.github.crowdcheck.suite.rules.cloud;

import static java.util.Objects.requireNonNull;

import io.github.crowdcheck.mock.cloud.message.CloudNote;
import io.github.crowdcheck.mock.cloud.rpc.Rpc;
import io.github.crowdcheck.mock.effect.Menu;
import io.github.crowdcheck.mock.transcript.Entry;
import io.github.crowdcheck.suite.rules.Evidence;
import io.github.crowdcheck.suite.rules.Findings;
import io.github.crowdcheck.suite.rules.Rule;
import io.github.crowdcheck.suite.rules.RunNote;
import io.github.crowdcheck.suite.rules.RunNote.Mark;
import io.github.crowdcheck.suite.text.Visible;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Whether what a mod takes off the menu for a while comes back, and what it takes off for good
 * stays off.
 */
public final class MenuCheck implements CloudCheck {
  static final Rule RESTORED =
      Rule.should(
          "menu-restored",
          "The mod does not restore the menu",
          "after a pause, an effect or a reconnect, the menu is as it was",
          "PubSub guide, Effect Reports",
          "undo menuHidden with menuVisible, and undo menuUnavailable with menuAvailable. Report"
              + " the whole menu again after each reconnect");

  /** One of the two layers of one item on one player's menu. */
  private record Layer(String player, Menu.Kind kind, String id, boolean visibility) {
    Layer other() {
      return new Layer(player, kind, id, !visibility);
    }

    String state() {
      return visibility ? "hidden" : "unavailable";
    }
  }

  private record Block(long since, boolean inPause) {}

  private static final int REMEMBERED = 20_000;
  private static final int LONGEST_ID = 500;

  private final Findings findings;
  private final Map<Layer, Block> blocked = new LinkedHashMap<>();
  private final Set<Layer> halfRestored = new HashSet<>();
  private final Set<Layer> justReported = new HashSet<>();
  private final Set<Layer> lost = new LinkedHashSet<>();
  private long scenarioFrom = Long.MAX_VALUE;
  private boolean paused;
  private boolean used;

  public MenuCheck(Findings findings) {
    this.findings = findings;
  }

  /** Whether the mod has reported on its menu at all. */
  public boolean used() {
    return used;
  }

  /** Whether the mod has no report left to send. */
  public boolean restored() {
    return complaint().isEmpty();
  }

  @Override
  public void onEntry(Entry entry) {
    entry.note(CloudNote.SessionStart.class).ifPresent(start -> forget(start.player(), entry));
    if (entry.is(RunNote.ScenarioBegan.class)) {
      scenarioFrom = Long.MAX_VALUE;
    } else if (entry.is(RunNote.Input.class)) {
      scenarioFrom = Math.min(scenarioFrom, entry.index());
    } else if (entry.is(Mark.PAUSE) || entry.is(Mark.RESUME)) {
      paused = entry.is(Mark.PAUSE);
    } else if (entry.is(Mark.MOD_LAUNCHED)) {
      blocked.clear();
      lost.clear();
      halfRestored.clear();
    } else if (entry.is(Mark.MENU_DUE)) {
      report(entry);
    }
  }

  @Override
  public void onRpc(Rpc rpc, String player, Entry request, Evidence evidence) {
    justReported.clear();
    for (Rpc.Report report : rpc.fatalFlaw().isPresent() ? List.<Rpc.Report>of() : rpc.reports()) {
      used = true;
      // A client may name a group one time and its effects the next, which only the pack could
      // relate.
      Predicate<Layer> unrelatable =
          layer ->
              layer.player().equals(player)
                  && layer.visibility() == report.visibility()
                  && layer.kind() != report.kind();
      (report.on() ? blocked.keySet() : lost).removeIf(unrelatable);
      report.ids().stream()
          .filter(id -> report.on() || (blocked.size() < REMEMBERED && id.length() <= LONGEST_ID))
          .forEach(
              id ->
                  apply(
                      new Layer(player, report.kind(), id, report.visibility()),
                      report.on(),
                      request));
    }
  }

  /**
   * The harm may have been done in an earlier scenario, whose pause or reconnect this one only
   * repeats. It is reported once.
   */
  private void report(Entry now) {
    complaint()
        .ifPresent(
            actual ->
                findings.report(
                    RESTORED,
                    new Evidence(
                        findings.scope(), Math.min(scenarioFrom, now.index()), now.index()),
                    "the menu as it was before",
                    actual));
    blocked.replaceAll((layer, block) -> new Block(block.since(), block.inPause() && paused));
    halfRestored.clear();
    lost.clear();
  }

  private void apply(Layer layer, boolean on, Entry request) {
    if (on) {
      halfRestored.remove(layer);
    }
    lost.remove(layer);
    justReported.add(layer);
    if (!on) {
      blocked.putIfAbsent(layer, new Block(request.index(), paused));
    } else if (isRecent(blocked.remove(layer)) && isRecent(blocked.get(layer.other()))) {
      halfRestored.add(layer.other());
    }
  }

  /** A new session resets the menu, except for the reports that came with its start. */
  private void forget(String player, Entry start) {
    List<Layer> gone =
        blocked.entrySet().stream()
            .filter(
                block ->
                    block.getKey().player().equals(player)
                        && !justReported.contains(block.getKey()))
            .map(Map.Entry::getKey)
            .toList();
    for (Layer layer : gone) {
      Block block = requireNonNull(blocked.remove(layer));
      if (!block.inPause() && !isRecent(block) && start.index() > scenarioFrom) {
        lost.add(layer);
      }
    }
  }

  private boolean isRecent(@Nullable Block block) {
    return block != null && block.since() > scenarioFrom;
  }

  private Optional<String> complaint() {
    return Stream.concat(
            blocked.entrySet().stream()
                .filter(
                    block ->
                        (block.getValue().inPause() && !paused)
                            || halfRestored.contains(block.getKey()))
                .map(Map.Entry::getKey)
                .map(
                    layer ->
                        name(layer)
                            + " is still "
                            + layer.state()
                            + (halfRestored.contains(layer)
                                ? ", though no longer " + layer.other().state()
                                : "")),
            lost.stream()
                .map(
                    layer ->
                        name(layer) + " was " + layer.state() + ", and in the new session is not"))
        .findFirst();
  }

  private static String name(Layer layer) {
    return "the "
        + layer.kind().name().toLowerCase(Locale.ROOT)
        + " \""
        + Visible.shortened(layer.id(), 80)
        + "\"";
  }
}

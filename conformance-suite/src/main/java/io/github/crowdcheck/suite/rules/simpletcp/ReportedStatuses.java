package io.github.crowdcheck.suite.rules.simpletcp;

import io.github.crowdcheck.mock.effect.Menu;
import io.github.crowdcheck.mock.transcript.Entry;
import io.github.crowdcheck.suite.text.Visible;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What a mod last reported about each menu item and about the game's state. */
final class ReportedStatuses {
  /** A menu item, or the game's state if it has no kind. */
  record Item(Menu.@Nullable Kind kind, String id) {
    Item {
      id = Visible.shortened(id, 80);
    }

    static Item effect(String code) {
      return new Item(Menu.Kind.EFFECT, code);
    }

    String name() {
      return kind == null
          ? "the game state"
          : "the " + kind.name().toLowerCase(Locale.ROOT) + " \"" + id + "\"";
    }
  }

  /** A menu item has two layers: whether it is visible, and whether it can be selected. */
  record Layer(Item item, boolean visibility) {
    static final Layer GAME = new Layer(new Item(null, ""), false);
  }

  /** The last report about one layer. */
  static final class Status {
    final Entry since;
    final String word;
    final boolean off;
    final boolean inPause;
    final Deque<Duration> repeats = new ArrayDeque<>();
    boolean inEffect;
    boolean contradicted;
    boolean reported;

    /** Whether the current connection has not been told yet. */
    boolean unsent;

    Status(Entry since, String word, boolean off, boolean inPause) {
      this.since = since;
      this.word = word;
      this.off = off;
      this.inPause = inPause;
    }
  }

  final Map<Layer, Status> byLayer = new LinkedHashMap<>();
  private final Set<Menu.Kind> kinds = EnumSet.noneOf(Menu.Kind.class);

  /**
   * A mod may turn a group off and then turn its effects on. Only the pack could relate the two, so
   * turning one kind of item on forgets the other kinds.
   */
  void onMenuUpdate(Menu.Kind kind, boolean off) {
    kinds.add(kind);
    if (!off && kinds.size() > 1) {
      byLayer.keySet().removeIf(layer -> !layer.equals(Layer.GAME) && layer.item().kind() != kind);
      kinds.retainAll(Set.of(kind));
    }
  }

  void onNewConnection() {
    for (Status status : byLayer.values()) {
      status.unsent = true;
      status.repeats.clear();
    }
  }
}

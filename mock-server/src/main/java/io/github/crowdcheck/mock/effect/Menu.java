package io.github.crowdcheck.mock.effect;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** The viewers' menu. Visibility and availability are separate layers: one never sets the other. */
public final class Menu {
  /** What a menu id names. */
  public enum Kind {
    EFFECT,
    GROUP,
    CATEGORY
  }

  /** No pack comes near these, and a mod that invents ids must not fill the memory. */
  private static final int MOST = 20_000;

  private static final int LONGEST_ID = 500;

  private record Item(Kind kind, String id) {}

  private final Set<Item> hidden = ConcurrentHashMap.newKeySet();
  private final Set<Item> unavailable = ConcurrentHashMap.newKeySet();

  public void setVisible(Kind kind, String id, boolean visible) {
    mark(hidden, new Item(kind, id), !visible);
  }

  public void setAvailable(Kind kind, String id, boolean available) {
    mark(unavailable, new Item(kind, id), !available);
  }

  public boolean isVisible(Kind kind, String id) {
    return !hidden.contains(new Item(kind, id));
  }

  public boolean isAvailable(Kind kind, String id) {
    return !unavailable.contains(new Item(kind, id));
  }

  private static void mark(Set<Item> layer, Item item, boolean member) {
    if (!member) {
      layer.remove(item);
    } else if (layer.size() < MOST && item.id().length() <= LONGEST_ID) {
      layer.add(item);
    }
  }
}

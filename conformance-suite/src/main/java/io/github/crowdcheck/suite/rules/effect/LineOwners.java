package io.github.crowdcheck.suite.rules.effect;

import io.github.crowdcheck.mock.transcript.Entry;
import io.github.crowdcheck.suite.rules.RunNote;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Matches one effect's log lines to requests, and tracks how far the log has been written. */
final class LineOwners {
  private static final int REMEMBERED = 20_000;

  /** An id can be used again, as it is after the app restarts. */
  private final Map<String, List<Claim>> byId = new LinkedHashMap<>();

  private final Deque<Order> starts = new ArrayDeque<>();
  private final Set<Claim> unjudged = new LinkedHashSet<>();
  private boolean named;
  private boolean foreignIds;
  private long reached = -1;

  void add(Claim claim) {
    byId.computeIfAbsent(key(claim.order.id()), id -> new ArrayList<>(1)).add(claim);
    if (byId.size() > REMEMBERED) {
      byId.remove(byId.keySet().iterator().next());
    }
    if (claim.order.kind() == Order.Kind.START && starts.size() < REMEMBERED) {
      starts.add(claim.order);
    }
  }

  /** Whether the lines name their requests. */
  boolean named() {
    return named && !foreignIds;
  }

  /** Returns the entry of the latest request that the log is known to have come to. */
  long reached() {
    return reached;
  }

  /** Gives the line to the request that it names, and returns that, if there is one. */
  @Nullable Claim of(Entry line) {
    advance(line);
    String id = line.note(RunNote.Applied.class).orElseThrow().id();
    List<Claim> claims = byId.get(key(id));
    // If one id matches no request, the ids are the game's own, and any match is chance.
    foreignIds |= claims == null && !id.isEmpty();
    if (claims == null || foreignIds) {
      return null;
    }
    List<Claim> waiting =
        claims.stream().filter(claim -> claim.allowed() && claim.lines.isEmpty()).toList();
    Claim owner =
        waiting.stream()
            .filter(Claim::owed)
            .findFirst()
            .orElse(waiting.isEmpty() ? claims.get(claims.size() - 1) : waiting.get(0));
    owner.lines.add(line);
    unjudged.add(owner);
    named = true;
    // A second line under a reused id may be a late one of its first use.
    reached = Math.max(reached, claims.get(0).order.sent().index());
    return owner;
  }

  /** Returns the requests with new lines whose answers are in. */
  List<Claim> decided() {
    List<Claim> decided = unjudged.stream().filter(claim -> !claim.undecided()).toList();
    decided.forEach(unjudged::remove);
    return decided;
  }

  /** After n lines, the log has reached at least the nth purchase that was not refused. */
  private void advance(Entry line) {
    while (!starts.isEmpty() && starts.element().refused()) {
      starts.remove();
    }
    if (!starts.isEmpty() && starts.element().sent().index() < line.index()) {
      reached = Math.max(reached, starts.remove().sent().index());
    }
  }

  private static String key(String id) {
    return id.toLowerCase(Locale.ROOT);
  }
}

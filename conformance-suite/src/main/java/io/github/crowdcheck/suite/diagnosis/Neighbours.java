package io.github.crowdcheck.suite.diagnosis;

import io.github.crowdcheck.suite.action.Action;
import io.github.crowdcheck.suite.action.Cuts;
import io.github.crowdcheck.suite.action.Message;
import io.github.crowdcheck.suite.action.RequestFormat;
import io.github.crowdcheck.suite.action.Script;
import io.github.crowdcheck.suite.action.Trait;
import io.github.crowdcheck.suite.action.Traits;
import io.github.crowdcheck.suite.text.Durations;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Gives the lists of actions that differ from a list in one way. */
final class Neighbours {
  /**
   * A wait that is cut close to the limit of the mod would make a reproducer fail only sometimes.
   */
  private static final Duration SHORTEST_WAIT = Duration.ofSeconds(2);

  private final RequestFormat format;
  private final SimplerMessages messages;

  Neighbours(RequestFormat format) {
    this.format = format;
    messages = new SimplerMessages(format);
  }

  /** Lists with the same script are the same experiment. */
  Script script(List<Action> actions) {
    return Script.of(actions, format.cloud());
  }

  /** Returns the simpler lists that Crowd Control could send too, the biggest steps first. */
  List<List<Action>> smaller(List<Action> actions) {
    Set<List<Action>> smaller = new LinkedHashSet<>();
    List<Action> kinds = actions.stream().distinct().toList();
    if (actions.size() > 2) {
      smaller.add(actions.stream().flatMap(action -> quickest(action).stream()).toList());
    }
    for (Action kind : kinds) {
      smaller.add(actions.stream().filter(action -> !action.equals(kind)).toList());
    }
    kinds.forEach(
        kind -> simpler(kind).forEach(other -> smaller.add(replace(actions, kind, other))));
    for (int run = Integer.highestOneBit(actions.size() / 2); run > 0; run /= 2) {
      for (int start = 0; start < actions.size(); start += run) {
        smaller.add(without(actions, start, Math.min(actions.size(), start + run)));
      }
    }
    smaller.remove(actions);
    return List.copyOf(smaller);
  }

  /**
   * Returns lists that show which trait matters. Crowd Control would not send them, so they never
   * become a reproducer.
   */
  List<List<Action>> comparisons(List<Action> actions) {
    List<List<Action>> comparisons = new ArrayList<>();
    for (Action kind : actions.stream().distinct().toList()) {
      if (kind instanceof Action.Send send) {
        changeMessages(send, messages::comparisons)
            .forEach(other -> comparisons.add(replace(actions, kind, other)));
      }
    }
    return comparisons;
  }

  /** Returns the list without its last unusual action, or if it has none, without its last one. */
  List<Action> control(List<Action> actions) {
    List<NavigableSet<Trait>> each = new Traits(format).ofEach(actions);
    int last =
        IntStream.range(0, actions.size())
            .filter(index -> !each.get(index).isEmpty())
            .max()
            .orElse(actions.size() - 1);
    return without(actions, last, last + 1);
  }

  /** Where only the number of actions matters, this makes all later experiments short. */
  private static Optional<Action> quickest(Action action) {
    if (action instanceof Action.Send send) {
      return Optional.of(
          new Action.Send(
              send.messages().stream().map(SimplerMessages::shortened).toList(), send.cuts()));
    }
    if (action instanceof Action.Drop || action.equals(new Action.Outage(true))) {
      return Optional.of(new Action.Drop(false));
    }
    return Optional.of(action)
        .filter(kept -> !(kept instanceof Action.Wait || kept instanceof Action.Outage));
  }

  private List<Action> simpler(Action action) {
    if (action instanceof Action.Send send) {
      return simpler(send);
    }
    if (action instanceof Action.Wait wait && Durations.exceeds(wait.time(), SHORTEST_WAIT)) {
      return List.of(new Action.Wait(Duration.ofMillis(wait.time().toMillis() / 2)));
    }
    if (action instanceof Action.Ping ping && !ping.payload().isEmpty()) {
      return List.of(new Action.Ping(""));
    }
    boolean moreThanAClose =
        (action instanceof Action.Drop drop && (drop.reset() || drop.midRequest()))
            || action.equals(new Action.Outage(true));
    return moreThanAClose ? List.of(new Action.Drop(false)) : List.of();
  }

  private List<Action> simpler(Action.Send send) {
    List<Action> simpler = new ArrayList<>();
    List<Message> all = send.messages();
    Cuts.Place place = send.cuts().place();
    if (place != Cuts.Place.NOWHERE) {
      simpler.add(new Action.Send(all, Cuts.NONE));
    }
    if (send.cuts().splitsAMessage() && place != Cuts.Place.MIDDLE) {
      simpler.add(new Action.Send(all, Cuts.at(Cuts.Place.MIDDLE)));
    }
    IntStream.of(1, 2, all.size() / 2, all.size() - 1)
        .filter(count -> count > 0 && count < all.size())
        .forEach(
            count ->
                simpler.add(
                    new Action.Send(all.subList(all.size() - count, all.size()), send.cuts())));
    simpler.addAll(changeMessages(send, messages::simpler));
    return simpler;
  }

  private static List<Action> changeMessages(
      Action.Send send, Function<Message, List<Message>> change) {
    List<Action> changed = new ArrayList<>();
    for (Message message : send.messages().stream().distinct().toList()) {
      for (Message other : change.apply(message)) {
        changed.add(new Action.Send(replace(send.messages(), message, other), send.cuts()));
      }
    }
    return changed;
  }

  /** Equal items change together, so that repeats stay repeats. */
  private static <T> List<T> replace(List<T> items, T old, T other) {
    return items.stream().map(item -> item.equals(old) ? other : item).toList();
  }

  private static List<Action> without(List<Action> actions, int from, int to) {
    return Stream.concat(actions.stream().limit(from), actions.stream().skip(to)).toList();
  }
}

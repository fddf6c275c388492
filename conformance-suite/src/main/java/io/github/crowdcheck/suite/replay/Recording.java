package io.github.crowdcheck.suite.replay;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.crowdcheck.mock.cloud.message.CloudNote;
import io.github.crowdcheck.mock.simpletcp.message.Response;
import io.github.crowdcheck.mock.simpletcp.message.ResponseParser;
import io.github.crowdcheck.mock.simpletcp.message.ResponseType;
import io.github.crowdcheck.mock.transcript.Direction;
import io.github.crowdcheck.mock.transcript.Entry;
import io.github.crowdcheck.mock.transcript.Event;
import io.github.crowdcheck.mock.transcript.TranscriptReader;
import io.github.crowdcheck.suite.action.Action;
import io.github.crowdcheck.suite.action.ActionReader;
import io.github.crowdcheck.suite.action.Performed;
import io.github.crowdcheck.suite.judge.Judge;
import io.github.crowdcheck.suite.rules.RunNote;
import io.github.crowdcheck.suite.rules.RunNote.Mark;
import io.github.crowdcheck.suite.rules.effect.EffectCheck;
import io.github.crowdcheck.suite.rules.effect.Order;
import io.github.crowdcheck.suite.rules.effect.Reply;
import io.github.crowdcheck.suite.settings.Connector;
import io.github.crowdcheck.suite.settings.Settings;
import io.github.crowdcheck.suite.text.UsageException;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A transcript, as the actions that replay it and the answers that they got. */
public final class Recording {
  /**
   * One thing to do again: an action, or else a note that the rules need.
   *
   * @param answered the requests that got an answer between the last step and this one
   * @param overdue the requests whose deadline passed in that time
   */
  record Step(
      Entry entry, @Nullable Performed performed, List<Order> answered, List<Order> overdue) {}

  final List<Step> steps = new ArrayList<>();
  final Connector connector;

  /** The statuses that each request got, also those that broke a rule. */
  final Map<Order, List<String>> answers = new HashMap<>();

  /** By request id, the player that a sale in the cloud was for. */
  final Map<String, String> players = new HashMap<>();

  /** This conversation and, from a run with several jobs, those of the other copies of the mod. */
  List<Recording> parts = List.of();

  private final Judge judge;
  private final List<Order> answered = new ArrayList<>();
  private final List<Order> overdue = new ArrayList<>();
  private final Set<Integer> notLoggedIn = new HashSet<>();
  private Optional<String> damage = Optional.empty();
  private boolean judged = true;
  private boolean inExperiment;
  private int newest;

  private Recording(Settings settings) {
    connector = settings.connector();
    judge = Judge.of(settings);
    judge.orders().addCheck(new ActionReader(settings, judge, this::add));
    judge
        .orders()
        .addCheck(
            new EffectCheck() {
              @Override
              public void onReply(Order order, Reply reply) {
                answered.add(order);
                answers.computeIfAbsent(order, first -> new ArrayList<>()).add(reply.name());
              }

              @Override
              public void onOverdue(Order order, Entry now) {
                overdue.add(order);
              }
            });
  }

  /**
   * Reads a file or a bundled recording.
   *
   * @throws UsageException if it is unusable
   */
  public static Recording read(String name) {
    Settings settings = Fixtures.settings(name, Map.of());
    Deque<Recording> copies = new ArrayDeque<>(List.of(new Recording(settings)));
    try (TranscriptReader reader = Fixtures.open(name)) {
      copies.getFirst().damage =
          reader
              .read(
                  entry -> {
                    if (entry.is(RunNote.Copy.class)) {
                      copies.add(new Recording(settings));
                    }
                    copies.getLast().accept(entry);
                  })
              .map(found -> Fixtures.describe(name, found));
      copies.getFirst().parts = List.copyOf(copies);
      return copies.getFirst();
    } catch (IOException e) {
      throw UsageException.cannot("read " + name, e);
    }
  }

  /** Says where the file is damaged, if it is. */
  public Optional<String> damage() {
    return damage;
  }

  /** Returns the actions that a replay performs. */
  public List<Action> actions() {
    return steps.stream()
        .flatMap(step -> Stream.ofNullable(step.performed()))
        .map(Performed::action)
        .toList();
  }

  private void accept(Entry entry) {
    inExperiment =
        entry.is(Mark.EXPERIMENT_BEGAN) || (inExperiment && !entry.is(RunNote.ScenarioBegan.class));
    judged =
        (entry.is(RunNote.Input.class) && !inExperiment)
            || (judged && !entry.is(Mark.RECOVERY) && !entry.is(Mark.END) && !entry.is(Mark.QUIT));
    newest = Math.max(newest, entry.connection());
    judge.accept(entry);
    entry.note(CloudNote.Sale.class).ifPresent(sale -> players.put(sale.request(), sale.player()));
    if (entry.event() instanceof Event.Message message
        && message.direction() == Direction.FROM_MOD
        && !connector.cloud()) {
      followLogin(entry, message);
    }
    if (judged
        && (entry.is(RunNote.Input.class)
            || Stream.of(Mark.PROBE, Mark.COMPARE, Mark.MENU_DUE, Mark.SCENARIO_END)
                .anyMatch(entry::is))) {
      steps.add(step(entry, null));
    }
  }

  /** The live mod is logged in anew, so what was sent before a recorded login is left out. */
  private void followLogin(Entry entry, Event.Message message) {
    if (ResponseParser.parse(message.data(), UTF_8).response() instanceof Response.Signal signal) {
      if (signal.type() == ResponseType.LOGIN) {
        notLoggedIn.add(entry.connection());
      } else if (signal.type() == ResponseType.LOGIN_SUCCESS) {
        notLoggedIn.remove(entry.connection());
      }
    }
  }

  private void add(Performed performed) {
    Entry entry = performed.first();
    if (!judged || notLoggedIn.contains(newest)) {
      return;
    }
    // The wire shows a failure of the service only after the action that led the mod into it.
    boolean late =
        performed.action() instanceof Action.ServiceFault && !entry.is(RunNote.Acting.class);
    if (late && !steps.isEmpty()) {
      int cause = steps.size() - 1;
      while (cause > 0 && steps.get(cause).performed() == null) {
        cause--;
      }
      steps.add(cause, new Step(steps.get(cause).entry(), performed, List.of(), List.of()));
    } else {
      steps.add(step(entry, performed));
    }
  }

  private Step step(Entry entry, @Nullable Performed performed) {
    Step step = new Step(entry, performed, List.copyOf(answered), List.copyOf(overdue));
    answered.clear();
    overdue.clear();
    return step;
  }
}

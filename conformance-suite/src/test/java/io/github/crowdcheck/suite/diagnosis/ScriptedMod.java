package io.github.crowdcheck.suite.diagnosis;

import com.fasterxml.jackson.databind.JsonNode;
import io.github.crowdcheck.suite.action.Action;
import io.github.crowdcheck.suite.action.Message;
import io.github.crowdcheck.suite.action.RequestFormat;
import io.github.crowdcheck.suite.result.Result;
import io.github.crowdcheck.suite.settings.Option;
import io.github.crowdcheck.suite.settings.OptionValue;
import io.github.crowdcheck.suite.settings.Settings;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** A mod with no process and no clock, whose fault is a test on the actions that it gets. */
final class ScriptedMod implements Subject {
  static final Settings SETTINGS =
      Settings.of(
          Map.of(Option.INSTANT_EFFECT, OptionValue.flag(Option.INSTANT_EFFECT, List.of("heal"))));
  static final RequestFormat FORMAT = new RequestFormat(SETTINGS);

  final List<List<Action>> played = new ArrayList<>();
  private final Predicate<List<Action>> fails;
  private final boolean remembers;
  private final List<Action> sinceLaunch = new ArrayList<>();
  private int timeFor = Integer.MAX_VALUE;

  private ScriptedMod(Predicate<List<Action>> fails, boolean remembers) {
    this.fails = fails;
    this.remembers = remembers;
  }

  /** Fails on an experiment that fits the test, whatever came before it. */
  static ScriptedMod failingOn(Predicate<List<Action>> experiment) {
    return new ScriptedMod(experiment, false);
  }

  /** Fails on any message whose JSON fits the test. */
  static ScriptedMod failingOnJson(Predicate<JsonNode> message) {
    return failingOn(actions -> json(actions).anyMatch(message));
  }

  /** Fails once all actions since its launch fit the test. */
  static ScriptedMod failingAfter(Predicate<List<Action>> sinceLaunch) {
    return new ScriptedMod(sinceLaunch, true);
  }

  static Stream<JsonNode> json(List<Action> actions) {
    return actions.stream()
        .flatMap(
            action ->
                action instanceof Action.Send send ? send.messages().stream() : Stream.empty())
        .map(
            message ->
                message instanceof Message.Request request
                    ? FORMAT.text(request)
                    : (Message.Text) message)
        .map(Message.Text::json);
  }

  ScriptedMod withTimeFor(int experiments) {
    timeFor = experiments;
    return this;
  }

  @Override
  public Outcome play(List<Action> actions, boolean fresh) {
    played.add(actions);
    if (fresh || !remembers) {
      sinceLaunch.clear();
    }
    sinceLaunch.addAll(actions);
    return Outcome.of(fails.test(sinceLaunch) ? Result.SAME_FAILURE : Result.WORKS, fresh);
  }

  @Override
  public boolean hasTimeFor(List<Action> actions) {
    return played.size() < timeFor;
  }
}

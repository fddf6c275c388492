package io.github.crowdcheck.suite.steps;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import io.github.crowdcheck.api.BoughtEffect;
import io.github.crowdcheck.api.ModUnderTest;
import io.github.crowdcheck.mock.cloud.MockCloud;
import io.github.crowdcheck.mock.effect.Effect;
import io.github.crowdcheck.mock.simpletcp.SimpleTcpApp;
import io.github.crowdcheck.suite.action.Action;
import io.github.crowdcheck.suite.action.Message;
import io.github.crowdcheck.suite.action.RequestFormat;
import io.github.crowdcheck.suite.backend.Backend;
import io.github.crowdcheck.suite.backend.CloudBackend;
import io.github.crowdcheck.suite.backend.SimpleTcpBackend;
import io.github.crowdcheck.suite.conversation.JudgedConversation;
import io.github.crowdcheck.suite.conversation.UnreadMessages;
import io.github.crowdcheck.suite.purchase.Buyer;
import io.github.crowdcheck.suite.result.ScenarioAborted;
import io.github.crowdcheck.suite.scenario.Performer;
import io.github.crowdcheck.suite.scenario.ProofCollector;
import io.github.crowdcheck.suite.scenario.RunContext;
import io.github.crowdcheck.suite.scenario.ScenarioLifecycle;
import io.github.crowdcheck.suite.scenario.TimedEffects;
import io.github.crowdcheck.suite.settings.Settings;
import io.github.crowdcheck.suite.side.SideChannels;
import io.github.crowdcheck.suite.text.Spelling;
import java.io.IOException;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What the steps of one scenario share, and the mod as a user's step sees it. Cucumber makes a new
 * one for each scenario.
 */
public final class ScenarioState implements ModUnderTest {
  /** Cucumber constructs its glue by itself, on the thread that started it. */
  private static final ThreadLocal<RunContext> CONTEXT = new ThreadLocal<>();

  /** Several frames of a slow game. */
  static final Duration FRAMES = Performer.FRAMES;

  private static final Pattern VARIABLE = Pattern.compile("\\$\\{(\\w+)}");

  private final Map<String, JsonNode> remembered = new HashMap<>();

  /** Runs Cucumber, whose steps then work on the context. */
  public static void using(RunContext context, Runnable cucumber) {
    CONTEXT.set(context);
    try {
      cucumber.run();
    } finally {
      CONTEXT.remove();
    }
  }

  RunContext context() {
    return requireNonNull(CONTEXT.get());
  }

  JudgedConversation conversation() {
    return context().conversation();
  }

  Settings settings() {
    return context().settings();
  }

  ScenarioLifecycle scenario() {
    return context().scenario();
  }

  Backend backend() {
    return context().backend();
  }

  void perform(Action action) {
    context().performer().perform(action);
  }

  void send(Message message) {
    perform(Action.Send.of(message));
  }

  RequestFormat format() {
    return new RequestFormat(settings());
  }

  SimpleTcpBackend simpleTcp() {
    return context().simpleTcp();
  }

  CloudBackend cloudBackend() {
    return context().cloud();
  }

  Buyer purchases() {
    return context().purchases();
  }

  TimedEffects timers() {
    return context().timers();
  }

  MessageMatcher messages() {
    return new MessageMatcher(context());
  }

  @Override
  public Effect effect(String code) {
    proof().named(code);
    return purchases().plain(code);
  }

  @Override
  public Effect instantEffect() {
    return purchases().instant();
  }

  @Override
  public Effect timedEffect() {
    return purchases().timed();
  }

  @Override
  public BoughtEffect buy(Effect effect) {
    proof().send(effect, purchases()::buy);
    return latestPurchase();
  }

  @Override
  public BoughtEffect latestPurchase() {
    return new ScenarioPurchase(context(), purchases().latest());
  }

  @Override
  public JsonNode awaitMessage(String json) {
    return messages().expect(UnreadMessages.MOD, JsonMatch.parse(filled(json))).message();
  }

  @Override
  public void pause() {
    proof().beforePause();
    perform(new Action.Pause());
  }

  @Override
  public void resume() {
    perform(new Action.Resume());
  }

  @Override
  public void letPass(Duration time) {
    conversation().hold(time);
  }

  @Override
  public void log(String text) {
    context().notice(text);
  }

  @Override
  public void skip(String reason) {
    throw ScenarioAborted.skipped(reason);
  }

  @Override
  public SimpleTcpApp app() {
    return simpleTcp().app();
  }

  @Override
  public MockCloud cloud() {
    return cloudBackend().mock();
  }

  /** Returns random input that depends on the run's seed alone, not on the scenarios before. */
  Random random() {
    return new Random(context().settings().seed());
  }

  ProofCollector proof() {
    return scenario().proof();
  }

  @Override
  public void remember(String name, String value) {
    remember(name, TextNode.valueOf(value));
  }

  void remember(String name, JsonNode value) {
    remembered.put(name, value);
  }

  @Override
  public String remembered(String name) {
    JsonNode value = recall(name);
    return value.isTextual() ? value.asText() : value.toString();
  }

  private JsonNode recall(String name) {
    JsonNode value = remembered.get(name);
    if (value == null && !name.equals("id")) {
      throw ScenarioAborted.blocked(
          "No value is remembered as " + name + "." + Spelling.hint(name, remembered.keySet()));
    }
    return value == null ? TextNode.valueOf(latestPurchase().id()) : value;
  }

  /**
   * Puts in the remembered values, and for {@code ${id}} the latest purchase's id. A text comes
   * without its quotes.
   */
  String filled(String template) {
    return VARIABLE
        .matcher(template)
        .replaceAll(
            match ->
                Matcher.quoteReplacement(
                    recall(match.group(1)).toString().replaceAll("^\"|\"$", "")));
  }

  /** Work on the side channels. */
  @FunctionalInterface
  interface ChannelWork {
    void on(SideChannels channels) throws IOException, InterruptedException;
  }

  void onChannels(ChannelWork work) {
    try {
      work.on(context().channels());
    } catch (IOException | InterruptedException e) {
      throw ScenarioAborted.blocked("This step cannot run: " + e.getMessage() + ".");
    }
  }

  /** Makes sure that the sender can be heard. */
  void reach(String sender) {
    if (!sender.equals(UnreadMessages.MOD)) {
      onChannels(channels -> channels.reach(sender));
    }
  }
}

package io.github.crowdcheck.suite.steps;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import io.github.crowdcheck.mock.effect.Effect;
import io.github.crowdcheck.mock.simpletcp.message.Request;
import io.github.crowdcheck.mock.simpletcp.message.RequestType;
import io.github.crowdcheck.suite.bench.Bench;
import io.github.crowdcheck.suite.bench.CloudLine;
import io.github.crowdcheck.suite.bench.Conversation;
import io.github.crowdcheck.suite.bench.Inbox;
import io.github.crowdcheck.suite.bench.Line;
import io.github.crowdcheck.suite.bench.Purchases;
import io.github.crowdcheck.suite.bench.Service;
import io.github.crowdcheck.suite.result.Halt;
import io.github.crowdcheck.suite.side.SideChannels;
import io.github.crowdcheck.suite.text.Spelling;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What the steps of one scenario share. Cucumber makes a new one for each. */
public final class Stage {
  /** Cucumber constructs its glue by itself, on the thread that started it. */
  private static final ThreadLocal<Bench> BENCH = new ThreadLocal<>();

  private static final Pattern VARIABLE = Pattern.compile("\\$\\{(\\w+)}");

  private final Map<String, JsonNode> remembered = new HashMap<>();

  private Runnable lastInput =
      () -> {
        throw Halt.blocked("This step needs a request before it.");
      };

  /** Runs Cucumber, whose steps then work on the bench. */
  public static void using(Bench bench, Runnable cucumber) {
    BENCH.set(bench);
    try {
      cucumber.run();
    } finally {
      BENCH.remove();
    }
  }

  public Bench bench() {
    return requireNonNull(BENCH.get());
  }

  Conversation talk() {
    return bench().talk();
  }

  Line line() {
    return bench().line();
  }

  Service service() {
    return bench().service();
  }

  CloudLine cloud() {
    return bench().cloud();
  }

  Purchases purchases() {
    return bench().purchases();
  }

  Request start(Effect effect) {
    return line().request(RequestType.START, effect);
  }

  /** Returns random input that depends on the run's seed alone, not on the scenarios before. */
  Random random() {
    return new Random(bench().settings().seed());
  }

  /** Sends something, and remembers how, so that a later step can send it again. */
  void input(Runnable send) {
    lastInput = send;
    send.run();
  }

  void repeatInput() {
    lastInput.run();
  }

  /** Keeps a value for {@code ${name}} in the scenario's later steps. */
  public void remember(String name, JsonNode value) {
    remembered.put(name, value);
  }

  /**
   * Puts in the remembered values, and for {@code ${id}} the latest purchase's id. A text comes
   * without its quotes.
   */
  String filled(String template) {
    return VARIABLE
        .matcher(template)
        .replaceAll(
            match -> {
              JsonNode value = remembered.get(match.group(1));
              if (value == null && !match.group(1).equals("id")) {
                throw Halt.blocked(
                    "No value is remembered as "
                        + match.group(1)
                        + "."
                        + Spelling.hint(match.group(1), remembered.keySet()));
              }
              return Matcher.quoteReplacement(
                  value == null
                      ? purchases().latest().id()
                      : value.toString().replaceAll("^\"|\"$", ""));
            });
  }

  /** Work on the side channels. */
  @FunctionalInterface
  interface ChannelWork {
    void on(SideChannels channels) throws IOException, InterruptedException;
  }

  void onChannels(ChannelWork work) {
    try {
      work.on(bench().channels());
    } catch (IOException | InterruptedException e) {
      throw Halt.blocked("This step cannot run: " + e.getMessage() + ".");
    }
  }

  /** Makes sure that the sender can be heard. */
  void reach(String sender) {
    if (!sender.equals(Inbox.MOD)) {
      onChannels(channels -> channels.reach(sender));
    }
  }
}

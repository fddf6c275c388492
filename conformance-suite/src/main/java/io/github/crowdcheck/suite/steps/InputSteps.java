package io.github.crowdcheck.suite.steps;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonPointer;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.cucumber.datatable.DataTable;
import io.cucumber.java.en.Given;
import io.cucumber.java.en.Then;
import io.cucumber.java.en.When;
import io.github.crowdcheck.mock.cloud.message.Body;
import io.github.crowdcheck.mock.effect.Effect;
import io.github.crowdcheck.mock.transcript.ByteRun;
import io.github.crowdcheck.suite.action.Action;
import io.github.crowdcheck.suite.action.Message;
import io.github.crowdcheck.suite.action.StoredJson;
import io.github.crowdcheck.suite.replay.Fixtures;
import io.github.crowdcheck.suite.replay.Recording;
import io.github.crowdcheck.suite.replay.Replay;
import io.github.crowdcheck.suite.result.Difference;
import io.github.crowdcheck.suite.result.ScenarioAborted;
import io.github.crowdcheck.suite.settings.ChannelOptions;
import io.github.crowdcheck.suite.text.Durations;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Input of a scenario's own: any fields, any bytes, a side channel, or a recording. */
@Topic("Your own input, side channels and recordings")
@On(On.Connectors.ALL)
public final class InputSteps {
  private static final Pattern ESCAPE = Pattern.compile("\\\\(x\\p{XDigit}{2}|[0nrt])");

  private final ScenarioState state;
  private @Nullable List<Difference> differences;

  public InputSteps(ScenarioState state) {
    this.state = state;
  }

  @When("a viewer buys {effect}, and the request has {json}")
  @Example(
      "When a viewer buys the instant effect, and the request has {\"cost\": 50, \"viewer\": null}")
  public void buyEdited(Effect effect, String changes) {
    buy(effect, JsonMatch.object(state.filled(changes)));
  }

  @When("a viewer buys {effect} with these fields:")
  @Example(
"""
When a viewer buys the timed effect with these fields:
  | viewer | Zoë |
  | duration | 2s |
  | sourceDetails.type | crowd-control-test |\
""")
  public void buyWithFields(Effect effect, DataTable fields) {
    ObjectNode patch = Body.object();
    Effect bought = effect;
    for (List<String> row : fields.cells()) {
      if (row.size() != 2 || row.get(0) == null) {
        throw ScenarioAborted.blocked("Each row of this table needs a field and a value.");
      }
      String value = state.filled(Objects.requireNonNullElse(row.get(1), ""));
      // The protocols put these in different places and units.
      switch (row.get(0)) {
        case "viewer" -> bought = bought.boughtBy(value);
        case "duration" ->
            bought =
                bought.lasting(
                    Durations.parse(value)
                        .orElseThrow(
                            () ->
                                ScenarioAborted.blocked(
                                    "A duration needs a unit, as in 2s or 500ms, not \""
                                        + value
                                        + "\".")));
        default -> {
          JsonPointer path =
              JsonPointer.compile(JsonMatch.pointer(row.get(0)).replaceAll("^$", "/"));
          patch
              .withObject(path.head())
              .set(path.last().getMatchingProperty(), JsonMatch.loose(value));
        }
      }
    }
    buy(bought, patch);
  }

  @When("the app sends the bytes {string}")
  @Example("When the app sends the bytes '{\"id\":7,\"type\":255}\\x00'")
  @On(On.Connectors.SOCKETS)
  public void sendBytes(String text) {
    state.send(new Message.Bytes(unescaped(state.filled(text))));
  }

  /** Returns the bytes that the text stands for, each as an ISO 8859-1 character. */
  static String unescaped(String text) {
    return ESCAPE
        .matcher(ByteRun.of(text, UTF_8).text(ISO_8859_1))
        .replaceAll(
            match ->
                Matcher.quoteReplacement(
                    Character.toString(
                        match.group(1).startsWith("x")
                            ? Integer.parseInt(match.group(1).substring(1), 16)
                            : "\0\n\r\t".charAt("0nrt".indexOf(match.group(1))))));
  }

  /** Reproducers use it for the rare send that no other step can describe. */
  @When("these messages are sent:")
  @Example(
      "When these messages are sent:\n"
          + "  \"\"\"\n"
          + "  {\"is\":\"Send\",\"messages\":[],\"cuts\":{\"place\":\"NOWHERE\",\"offsets\":[],\"gap\":\"PT0S\"}}\n"
          + "  \"\"\"")
  public void sendStored(String json) {
    state.perform(
        StoredJson.read(json, Action.Send.class)
            .orElseThrow(
                () ->
                    ScenarioAborted.blocked(
                        "This step takes the JSON that CrowdCheck wrote for it, and this JSON is"
                            + " damaged: "
                            + json)));
  }

  @Given("the side channel {string} is at {string}")
  @Example("Given the side channel \"pad\" is at \"ws://127.0.0.1:4263/\"")
  public void connect(String name, String url) {
    if (!ChannelOptions.URL.matcher(url).matches()) {
      throw ScenarioAborted.blocked("\"" + url + "\" is not a ws:// or wss:// URL.");
    }
    state.onChannels(channels -> channels.define(name, url));
    state.reach(name);
  }

  @Given("the side channel {string} is {hosted} on port {int}")
  @Example("Given the side channel \"map\" is hosted as a relay on port 0")
  public void host(String name, String how, int port) {
    if (port < 0 || port > 65_535) {
      throw ScenarioAborted.blocked(port + " is not a port.");
    }
    state.onChannels(
        channels -> channels.define(name, (how.endsWith("relay") ? "relay:" : "host:") + port));
  }

  @When("the side channel {string} is sent {json}")
  @Example(
      "When the side channel \"pad\" is sent {\"method\": \"notify\", \"params\": [\"Hello\"]}")
  public void sendAside(String name, String json) {
    String text = state.filled(json);
    state.onChannels(channels -> channels.send(name, text));
  }

  @When("the recording {string} is replayed")
  @Example("When the recording \"sample-SimpleTCPServerConnector\" is replayed")
  public void replay(String name) {
    state.scenario().neverRepeat();
    differences =
        Replay.play(
            state.context(),
            Recording.read(Fixtures.resolve(state.scenario().featureFolder(), name)));
  }

  @Then("the answers match the recording")
  @Example("Then the answers match the recording")
  public void matches() {
    if (differences == null) {
      throw ScenarioAborted.blocked("This step needs a replay before it.");
    }
    differences.stream()
        .findFirst()
        .ifPresent(
            first -> {
              throw state
                  .conversation()
                  .mismatch(
                      first.recorded() + " for " + first.request() + ", as recorded",
                      first.replayed());
            });
  }

  private void buy(Effect effect, ObjectNode patch) {
    state.proof().send(effect, bought -> state.send(Message.Request.start(bought).changed(patch)));
  }
}

package io.github.crowdcheck.suite.rules.cloud;

import static io.github.crowdcheck.suite.rules.Rule.Flag.HABIT;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.github.crowdcheck.mock.transcript.Direction;
import io.github.crowdcheck.mock.transcript.Entry;
import io.github.crowdcheck.mock.transcript.Event;
import io.github.crowdcheck.suite.rules.Findings;
import io.github.crowdcheck.suite.rules.Rule;
import io.github.crowdcheck.suite.rules.Scope;
import io.github.crowdcheck.suite.rules.Sources;
import io.github.crowdcheck.suite.text.Visible;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * The headers that the guides ask for. Each wrong header is reported once a run, because it is the
 * same on every call.
 */
final class HeaderCheck implements CloudCheck {
  static final Rule USER_AGENT =
      Rule.should(
              "user-agent",
              "The mod does not name itself in User-Agent",
              "the mod names itself in a User-Agent header",
              Sources.WS_CONNECTING + "; HTTP guide, Connecting",
              "set User-Agent to your mod's name and version, on the WebSocket and on every HTTP"
                  + " call")
          .with(HABIT);
  static final Rule CONTENT_TYPE =
      Rule.should(
              "json-content-type",
              "The mod's calls do not say that they are JSON",
              "a call accepts JSON, and with a body has Content-Type: application/json",
              Sources.WS_AUTHENTICATING,
              "set Content-Type and Accept to application/json")
          .with(HABIT);

  /** What HTTP libraries call themselves when nobody has set a name. */
  private static final Pattern LIBRARY =
      Pattern.compile(
          "(?i)|node|undici|((java|java-http-client|okhttp|apache-httpclient|python|python-[a-z0-9]+|axios|node-fetch|curl|go-http-client|websocket-sharp|cpprestsdk|unityplayer|godotengine|restsharp|dart)/.*)");

  private static final Pattern HANDSHAKE_AGENT = Pattern.compile("(?im)^user-agent:(.*)$");

  private enum Header {
    SOCKET_AGENT,
    CALL_AGENT,
    ACCEPT,
    CONTENT
  }

  private final Findings findings;
  private final Set<Header> reported = EnumSet.noneOf(Header.class);

  HeaderCheck(Findings findings) {
    this.findings = findings;
  }

  @Override
  public void onEntry(Entry entry) {
    if (entry.event() instanceof Event.Bytes bytes
        && bytes.direction() == Direction.FROM_MOD
        && bytes.data().text(ISO_8859_1).matches("(?s)GET .*\n\r?\n.*")) {
      checkAgent(
          Header.SOCKET_AGENT,
          entry,
          HANDSHAKE_AGENT
              .matcher(bytes.data().text(ISO_8859_1))
              .results()
              .findFirst()
              .map(match -> match.group(1).strip())
              .orElse(""));
    } else if (entry.event() instanceof Event.HttpCall call
        && (call.body().length() > 0 || !call.header("authorization").isEmpty())) {
      checkAgent(Header.CALL_AGENT, entry, call.header("user-agent"));
      // No Accept header at all accepts anything.
      if (!call.header("accept").matches("(?i)|.*(json|/\\*).*")) {
        reportOnce(Header.ACCEPT, entry, "Accept: application/json", call.header("accept"));
      }
      if (call.body().length() > 0
          && !call.header("content-type").toLowerCase(Locale.ROOT).startsWith("application/json")) {
        reportOnce(
            Header.CONTENT, entry, "Content-Type: application/json", call.header("content-type"));
      }
    }
  }

  private void checkAgent(Header header, Entry entry, String agent) {
    String where = header == Header.CALL_AGENT ? "HTTP calls" : "the WebSocket handshake";
    if (LIBRARY.matcher(agent).matches()) {
      reportOnce(header, entry, "a User-Agent of the mod's own on " + where, agent);
    }
  }

  private void reportOnce(Header header, Entry entry, String expected, String actual) {
    if (findings.scope().strictness() != Scope.Strictness.UNJUDGED && reported.add(header)) {
      findings.report(
          header == Header.ACCEPT || header == Header.CONTENT ? CONTENT_TYPE : USER_AGENT,
          findings.at(entry),
          expected,
          actual.isEmpty() ? "none" : "\"" + Visible.shortened(actual, 100) + "\"");
    }
  }
}

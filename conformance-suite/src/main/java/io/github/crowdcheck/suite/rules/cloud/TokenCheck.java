package io.github.crowdcheck.suite.rules.cloud;

import static io.github.crowdcheck.suite.rules.Rule.Flag.HABIT;
import static io.github.crowdcheck.suite.rules.Rule.Flag.INFERRED;

import io.github.crowdcheck.mock.cloud.message.CloudNote;
import io.github.crowdcheck.mock.cloud.message.Refusal;
import io.github.crowdcheck.mock.cloud.openapi.OpenApi;
import io.github.crowdcheck.mock.transcript.Change;
import io.github.crowdcheck.mock.transcript.Direction;
import io.github.crowdcheck.mock.transcript.Entry;
import io.github.crowdcheck.mock.transcript.Event;
import io.github.crowdcheck.suite.rules.Evidence;
import io.github.crowdcheck.suite.rules.Findings;
import io.github.crowdcheck.suite.rules.Rule;
import io.github.crowdcheck.suite.rules.RunNote;
import io.github.crowdcheck.suite.rules.RunNote.Mark;
import io.github.crowdcheck.suite.rules.Scope;
import io.github.crowdcheck.suite.rules.Sources;
import io.github.crowdcheck.suite.rules.VendorSdk;
import io.github.crowdcheck.suite.text.Durations;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** How a mod looks after its login. Read it under the transcript's monitor. */
public final class TokenCheck implements CloudCheck {
  static final Rule NOTICED =
      Rule.should(
              "expiry-noticed",
              "The mod keeps using a token that has expired",
              "a mod whose token has passed its \"exp\" and is refused renews it, logs in again or"
                  + " stops",
              Sources.CLIENTS + "; a token lasts 24 hours",
              "treat a 401 or a failed subscription as a logout. Ask the streamer to log in again,"
                  + " and until then stop polling or close the socket")
          .with(INFERRED);
  static final Rule SPARING =
      Rule.should(
              "token-extended-sparingly",
              "The mod extends its token again and again",
              "a fresh token is not extended several times a minute",
              Sources.CLIENTS + "; a token lasts 24 hours",
              "read \"exp\" from the token, in seconds, and extend the token only in the last hours"
                  + " before that time")
          .with(INFERRED, HABIT, VendorSdk.UNITY);
  static final Rule DECODED =
      Rule.should(
              "token-base64url",
              "The mod starts no session with a token that is base64url but not plain Base64",
              "the mod can use a token that contains - and _, and has no padding",
              Sources.WS_AUTHENTICATING + "; RFC 7515, 2",
              "decode the token's claims as base64url: replace - with + and _ with /, and pad with"
                  + " = to a multiple of four")
          .with(VendorSdk.UNITY);

  private static final int EXTENSIONS = 3;
  private static final Duration WINDOW = Duration.ofMinutes(1);

  /** A mod that has not polled for this long has stopped. */
  private static final Duration STOPPED = Duration.ofSeconds(2);

  private static final Pattern LOGIN_ROUTE =
      Pattern.compile("/auth/(application/(code|token)|token.*)|.*(/stop|stopSession)");
  private static final Pattern LOGIN_ACTION = Pattern.compile("\"(generate-auth-code|whoami)\"");

  private final Findings findings;
  private final Set<String> players = new HashSet<>();
  private final Deque<Entry> extensions = new ArrayDeque<>();
  private boolean extensionsReported;
  private @Nullable Entry expired;
  private @Nullable Entry lastPoll;
  private boolean reacted;
  private boolean declined;

  public TokenCheck(Findings findings) {
    this.findings = findings;
  }

  /** Whether the mod has been refused for an expired token since the service's clock moved. */
  public boolean metExpiry() {
    return expired != null;
  }

  /** Whether it has renewed its token, begun a login or left since the service's clock moved. */
  public boolean reacted() {
    return reacted;
  }

  /** Whether it has been told in this scenario that the streamer declined its login. */
  public boolean metDecline() {
    return declined;
  }

  @Override
  public void onEntry(Entry entry) {
    if (entry.event() instanceof Event.HttpCall call) {
      onCall(entry, call);
    } else if (entry.event() instanceof Event.Message message) {
      String text = message.data().toString();
      reacted |= message.direction() == Direction.FROM_MOD && LOGIN_ACTION.matcher(text).find();
      declined |=
          message.direction() == Direction.TO_MOD
              && text.contains("\"application-auth-code-error\"");
    } else if (entry.event() instanceof Event.Connection event) {
      reacted |=
          expired != null
              && (event.change() == Change.CLOSED_BY_MOD || event.change() == Change.RESET_BY_MOD);
      if (event.change() == Change.OPENED) {
        extensions.clear(); // One extension for each socket is allowed.
      }
    } else if (entry.is(RunNote.Input.class) || entry.is(CloudNote.ClockMoved.class)) {
      expired = null;
      lastPoll = null;
      reacted = false;
      declined = false;
    } else if (entry.is(Mark.MOD_LAUNCHED)) {
      extensions.clear();
    } else if (entry.is(Mark.TOKEN_UNUSED)) {
      findings.report(
          DECODED,
          findings.at(entry),
          "a session, as the mod starts with a plain Base64 token",
          "none");
    } else if (entry.is(Mark.RENEWAL_DUE)) {
      conclude(entry);
    }
    entry.note(CloudNote.LoginApproved.class).ifPresent(login -> players.add(login.player()));
  }

  @Override
  public boolean onRefusal(
      Refusal.Reason reason, String message, Entry request, Evidence evidence) {
    expired = expired == null && reason == Refusal.Reason.EXPIRED_TOKEN ? request : expired;
    declined |= reason == Refusal.Reason.CODE_SPENT;
    return false;
  }

  private void onCall(Entry entry, Event.HttpCall call) {
    lastPoll = call.path().equals(OpenApi.QUEUES) ? entry : lastPoll;
    reacted |= LOGIN_ROUTE.matcher(call.path()).matches();
    if (!call.path().startsWith("/auth/") || !call.body().toString().contains("\"jti\"")) {
      return;
    }
    extensions.add(entry);
    extensions.removeIf(old -> Durations.exceeds(entry.time().minus(old.time()), WINDOW));
    // Trying again with a token that has expired is judged by the backs-off rule.
    if (expired == null
        && !extensionsReported
        && findings.scope().strictness() != Scope.Strictness.UNJUDGED
        && extensions.size() >= EXTENSIONS * Math.max(1, players.size())) {
      extensionsReported = true;
      findings.report(
          SPARING,
          findings.at(entry),
          "no extension of a token that has a day left",
          extensions.size()
              + " extensions in "
              + Durations.seconds(entry.time().minus(extensions.getFirst().time())));
    }
  }

  private void conclude(Entry now) {
    boolean stoppedPolling =
        lastPoll != null && Durations.exceeds(now.time().minus(lastPoll.time()), STOPPED);
    if (expired != null && !reacted && !stoppedPolling) {
      findings.report(
          NOTICED,
          findings.since(expired, now),
          "a renewal, a new login or a stop after the token was refused",
          "none after " + Durations.seconds(now.time().minus(expired.time())));
    }
  }
}

package io.github.crowdcheck.suite.rules.simpletcp;

import com.fasterxml.jackson.databind.JsonNode;
import io.github.crowdcheck.mock.effect.Answer;
import io.github.crowdcheck.mock.simpletcp.message.Irregularity;
import io.github.crowdcheck.mock.simpletcp.message.Reading;
import io.github.crowdcheck.mock.simpletcp.message.RequestType;
import io.github.crowdcheck.mock.simpletcp.message.Response;
import io.github.crowdcheck.mock.simpletcp.message.ResponseType;
import io.github.crowdcheck.mock.transcript.Change;
import io.github.crowdcheck.mock.transcript.Direction;
import io.github.crowdcheck.mock.transcript.Entry;
import io.github.crowdcheck.mock.transcript.Event;
import io.github.crowdcheck.suite.rules.Evidence;
import io.github.crowdcheck.suite.rules.Findings;
import io.github.crowdcheck.suite.rules.Rule;
import io.github.crowdcheck.suite.rules.RunNote;
import io.github.crowdcheck.suite.rules.RunNote.Mark;
import io.github.crowdcheck.suite.rules.Sources;
import io.github.crowdcheck.suite.rules.effect.Order;
import io.github.crowdcheck.suite.rules.effect.PresenceCheck;
import io.github.crowdcheck.suite.rules.effect.Reply;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The SendKey login, in which the mod prompts, the app sends a digest and the mod decides. */
final class LoginCheck implements MessageCheck {
  private static final String OBSERVED =
      "Observed: the login of java-crowd-control, which the vendor's Minecraft pack uses";
  static final Rule PROMPT =
      Rule.must(
          "login-prompt",
          "The mod does not ask for its password",
          "a mod that has a password sends the first message, with type 240",
          OBSERVED,
          "send {\"id\":0,\"type\":240} as soon as a connection opens. If the mod has no password,"
              + " leave out --password");
  static final Rule ANSWERED =
      Rule.must(
          "login-answered",
          "The mod does not answer the login",
          "the right password is answered with LoginSuccess",
          Sources.RESPONSE_TYPES,
          "read the digest from \"password\" or \"message\". Answer type 241 if it matches. If it"
              + " does not, answer type 254 with a \"message\"");
  static final Rule ENFORCED =
      Rule.must(
          "login-enforced",
          "The mod lets the app in without the password",
          "without the right password, no login succeeds and no effect runs",
          OBSERVED,
          "compare the digest on each new connection, and answer a wrong one with type 254 and a"
              + " \"message\". Until a digest matches, answer effects with NotReady (255)");
  static final Rule EXPLAINED =
      Rule.should(
          "login-refusal-explained",
          "The mod refuses a password without saying so",
          "a wrong password is answered with Disconnect",
          OBSERVED,
          "send type 254 with a \"message\" before closing, so that the streamer learns what is"
              + " wrong");
  static final Rule PADDED =
      Rule.should(
          "login-digest-padded",
          "The mod refuses a digest that begins with 0",
          "a digest that begins with 0 is accepted at its full length",
          Sources.MODS + "; whether the app pads its digests is not known",
          "format the digest with two hex digits for each byte, or ignore leading zeros on both"
              + " sides when you compare");

  private enum Offer {
    RIGHT,
    WRONG,
    UNPADDED
  }

  /** A connection on which the mod has asked for a password and has not accepted the right one. */
  private static final class PendingLogin {
    Offer offer = Offer.RIGHT;
    @Nullable Entry offered;
    boolean refused;
  }

  private final Findings findings;
  private final PresenceCheck presence;
  private final Map<Integer, PendingLogin> pendingLogins = new HashMap<>();
  private Offer next = Offer.RIGHT;
  private @Nullable Entry opened;
  private @Nullable PendingLogin lastOffered;
  private long firstOffer = -1;

  /** Whether the mod has sent bytes that the app could not use, which explains any silence. */
  private boolean garbled;

  LoginCheck(Findings findings, PresenceCheck presence) {
    this.findings = findings;
    this.presence = presence;
  }

  @Override
  public void onEntry(Entry entry) {
    if (entry.event() instanceof Event.Bytes bytes && bytes.direction() == Direction.FROM_MOD) {
      garbled = true;
    } else if (entry.event() instanceof Event.Connection event) {
      onChange(entry, event.change());
    }
    if (entry.is(Mark.WRONG_PASSWORD)) {
      next = Offer.WRONG;
    }
    if (entry.is(Mark.UNPADDED_DIGEST)) {
      next = Offer.UNPADDED;
    }
    if (!garbled) {
      entry
          .note(RunNote.NoLoginPrompt.class)
          .ifPresent(
              note ->
                  findings.report(
                      PROMPT,
                      findings.since(opened, entry),
                      "a Login (240) message from the mod",
                      "none after " + note.waited()));
      entry
          .note(RunNote.NoLoginVerdict.class)
          .ifPresent(note -> reportSilence(entry, "none after " + note.waited()));
    }
  }

  private void onChange(Entry entry, Change change) {
    if (change == Change.OPENED) {
      opened = entry;
      garbled = false;
    } else if (change.ends()) {
      PendingLogin pending = pendingLogins.remove(entry.connection());
      if (pending != null
          && pending.offer == Offer.WRONG
          && !pending.refused
          && !change.endedByApp()) {
        reportSilence(entry, "the connection was closed without one");
      }
    }
  }

  private void reportSilence(Entry now, String actual) {
    PendingLogin pending = lastOffered;
    if (pending != null && pending.offer == Offer.WRONG) {
      pending.refused = true;
      findings.report(
          EXPLAINED, findings.since(pending.offered, now), "a Disconnect (254) message", actual);
    } else if (pending != null) {
      findings.report(
          ANSWERED,
          findings.since(pending.offered, now),
          "LoginSuccess (241) or Disconnect (254)",
          actual);
    }
  }

  @Override
  public void onRequest(Entry entry, int type, JsonNode request) {
    PendingLogin pending = pendingLogins.get(entry.connection());
    if (pending == null) {
      return;
    }
    presence.allowHangUp(entry.connection());
    if (type == RequestType.LOGIN.code()) {
      firstOffer = next == Offer.UNPADDED ? firstOffer : entry.index();
      pending.offer = next;
      pending.offered = entry;
      lastOffered = pending;
      next = Offer.RIGHT;
    }
  }

  @Override
  public void onResponse(Entry entry, Reading reading, Evidence evidence) {
    garbled = reading.response() == null || reading.has(Irregularity.Kind.TYPE_MISREAD);
    PendingLogin pending = pendingLogins.get(entry.connection());
    if (reading.response() instanceof Response.Signal signal) {
      if (signal.type() == ResponseType.LOGIN) {
        pendingLogins.putIfAbsent(entry.connection(), new PendingLogin());
        presence.allowHangUp(entry.connection());
      } else if (pending != null && signal.type() == ResponseType.DISCONNECT) {
        pending.refused = true;
      } else if (pending != null && signal.type() == ResponseType.LOGIN_SUCCESS) {
        onAccepted(entry, pending);
      }
    }
  }

  private void onAccepted(Entry entry, PendingLogin pending) {
    pendingLogins.remove(entry.connection());
    if (pending.offer == Offer.WRONG) {
      findings.report(
          ENFORCED,
          findings.since(pending.offered, entry),
          "a refusal of the wrong password",
          "LoginSuccess");
    } else if (pending.offer == Offer.UNPADDED) {
      findings.report(
          PADDED,
          new Evidence(findings.scope(), firstOffer, entry.index()),
          "the full-length digest to be accepted",
          "it was refused, and accepted once its leading zeros were dropped");
    }
  }

  @Override
  public void onReply(Order order, Reply reply) {
    PendingLogin pending = pendingLogins.get(order.sent().connection());
    boolean notLoggedIn =
        pending != null
            && (pending.offered == null || pending.offer == Offer.WRONG || pending.refused);
    if (notLoggedIn && reply.answer() == Answer.SUCCESS && order.kind() == Order.Kind.START) {
      order.report(
          ENFORCED,
          reply.entry(),
          "a refusal of id " + order.id() + ", as the app had not logged in",
          reply.name());
    }
  }

  @Override
  public void onOverdue(Order order, Entry now) {
    if (pendingLogins.containsKey(order.sent().connection())) {
      order.excuse(); // Before a login, the mod need not answer.
    }
  }
}

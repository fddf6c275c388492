package io.github.crowdcheck.suite.rules.cloud;

import static io.github.crowdcheck.suite.rules.Rule.Flag.HABIT;

import io.github.crowdcheck.mock.cloud.rpc.Flaw;
import io.github.crowdcheck.mock.cloud.rpc.Rpc;
import io.github.crowdcheck.mock.transcript.Change;
import io.github.crowdcheck.mock.transcript.Entry;
import io.github.crowdcheck.mock.transcript.Event;
import io.github.crowdcheck.suite.rules.Evidence;
import io.github.crowdcheck.suite.rules.Findings;
import io.github.crowdcheck.suite.rules.Rule;
import io.github.crowdcheck.suite.rules.Sources;
import io.github.crowdcheck.suite.rules.VendorSdk;
import io.github.crowdcheck.suite.text.Visible;
import java.util.LinkedHashMap;
import java.util.Map;

/** The form of rpc calls. */
final class RpcCheck implements CloudCheck {
  static final Rule ENVELOPE =
      Rule.must(
          "rpc-envelope",
          "The mod's rpc has the wrong structure",
          "an rpc has a known method and an args array. On PubSub they are inside data.call, which"
              + " has the type \"call\"",
          Sources.WS_RPC,
          "on PubSub, send {\"token\", \"call\": {\"type\": \"call\", \"id\", \"method\", \"args\":"
              + " []}} as the data, with a new UUID as the id. Over HTTP, send {\"method\","
              + " \"args\": []}");
  static final Rule ARGUMENTS =
      Rule.must(
          "rpc-arguments",
          "The mod's answer lacks a field that the service needs",
          "each argument has its documented fields",
          Sources.WS_INSTANT + "; Effect Reports; Effect Metadata",
          "give every response id, request, status, message and stamp. Give every report id, ids,"
              + " status and stamp. The id is a new UUID, the stamp is the Unix time in seconds,"
              + " and the message may be \"\" unless the effect failed");
  static final Rule STATUS =
      Rule.must(
          "rpc-status-defined",
          "The mod sends a status that does not exist",
          "a status is one of those that the method defines",
          Sources.HTTP_RESPONSE,
          "use exactly success, failTemporary, failPermanent, timedBegin, timedPause, timedResume"
              + " or timedEnd. There is no status called failure or retry");
  static final Rule UNDOCUMENTED =
      Rule.should(
          "rpc-status-documented",
          "The mod sends an undocumented status",
          "a response uses one of the seven documented statuses",
          Sources.CLIENTS + " name others, but do not send them",
          "to delay an effect, send nothing until it runs. If it cannot run within 60 seconds,"
              + " answer failTemporary with a message");
  static final Rule REMAINING =
      Rule.must(
              "timed-remaining-required",
              "The mod leaves out timeRemaining",
              "on PubSub, timedBegin, timedPause and timedResume carry timeRemaining",
              Sources.WS_TIMED,
              "add \"timeRemaining\", in milliseconds, so that the overlay can count down")
          .with(VendorSdk.UNITY);
  static final Rule STAMP =
      Rule.should(
              "stamp-in-seconds",
              "The mod's stamps are not in seconds",
              "stamp is a Unix time in seconds",
              Sources.WS_INSTANT,
              "send the seconds since 1970. If your clock gives milliseconds, divide by 1000")
          .with(HABIT);
  static final Rule CALL_ID =
      Rule.should(
              "call-id-unique",
              "The mod uses one id for many calls",
              "on PubSub, each call has an id of its own",
              Sources.WS_RPC,
              "make a new UUID for each call's \"id\". The vendor's C++ library always sends the"
                  + " same id, and a game that uses it cannot change that")
          .with(HABIT);

  /** September 2001. Less is a placeholder, or the time since the game began. */
  private static final double EARLIEST_STAMP = 1e9;

  private static final int REMEMBERED = 1000;

  private final Findings findings;

  /** By call id, the arguments' hash. The same call may be sent again under its id. */
  private final Map<String, Integer> calls = new LinkedHashMap<>();

  RpcCheck(Findings findings) {
    this.findings = findings;
  }

  @Override
  public void onEntry(Entry entry) {
    if (entry.event() instanceof Event.Connection event && event.change() == Change.OPENED) {
      calls.clear(); // A counter may begin again on each socket.
    }
  }

  @Override
  public void onRpc(Rpc rpc, String player, Entry request, Evidence evidence) {
    for (Flaw flaw : rpc.flaws()) {
      findings.report(
          switch (flaw.kind()) {
            case ENVELOPE -> ENVELOPE;
            case ARGUMENT -> ARGUMENTS;
            case STATUS -> STATUS;
            case UNDOCUMENTED_STATUS -> UNDOCUMENTED;
            case NO_TIME_REMAINING -> REMAINING;
            case STAMP_SCALE -> STAMP;
          },
          evidence,
          flaw.expected(),
          flaw.actual());
    }
    rpc.args().findValues("stamp").stream()
        .filter(
            stamp ->
                stamp.isNumber()
                    && stamp.asDouble() < EARLIEST_STAMP
                    && !rpc.method().equals(Rpc.METADATA))
        .findFirst()
        .ifPresent(
            stamp ->
                findings.report(
                    STAMP,
                    evidence,
                    "\"stamp\" to count the seconds since 1970",
                    stamp.toString()));
    if (request.event() instanceof Event.Message && rpc.fatalFlaw().isEmpty()) {
      Integer earlier = calls.put(rpc.id(), rpc.args().hashCode());
      if (rpc.id().isEmpty() || (earlier != null && earlier != rpc.args().hashCode())) {
        findings.report(
            CALL_ID,
            evidence,
            "a new \"id\" on the call",
            rpc.id().isEmpty()
                ? "none, or an empty one"
                : "\"" + Visible.shortened(rpc.id(), 80) + "\" again");
      }
      if (calls.size() > REMEMBERED) {
        calls.remove(calls.keySet().iterator().next());
      }
    }
  }
}

package io.github.crowdcheck.suite.rules.cloud;

import static io.github.crowdcheck.suite.rules.Rule.Flag.INFERRED;

import io.github.crowdcheck.mock.cloud.message.CloudNote;
import io.github.crowdcheck.mock.cloud.rpc.Rpc;
import io.github.crowdcheck.mock.transcript.Entry;
import io.github.crowdcheck.suite.rules.Evidence;
import io.github.crowdcheck.suite.rules.Findings;
import io.github.crowdcheck.suite.rules.Rule;
import io.github.crowdcheck.suite.rules.Rule.Hides;
import io.github.crowdcheck.suite.rules.Sources;
import io.github.crowdcheck.suite.rules.VendorSdk;
import io.github.crowdcheck.suite.rules.effect.Order;
import io.github.crowdcheck.suite.rules.effect.Orders;
import io.github.crowdcheck.suite.text.Visible;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** Whether each response is to a request of the mod's own, in the right player's name. */
final class OwnershipCheck implements CloudCheck {
  static final Rule KNOWN =
      Rule.must(
              "request-id-matches",
              "The mod answers under the wrong request id",
              "a response's \"request\" is the purchase's requestID",
              Sources.WS_INSTANT,
              "copy the requestID into \"request\", and put a new UUID in \"id\"")
          .with(Hides.LIFE_CYCLE);
  static final Rule OWN =
      Rule.should(
              "answers-only-its-own",
              "The mod answers requests that are not its own",
              "the mod answers only game effects for its own user",
              Sources.CLIENTS,
              "answer only if effect.type is \"game\" and target.ccUID is your user's")
          .with(INFERRED, VendorSdk.UNITY);
  static final Rule OWN_PACK =
      Rule.should(
              "answers-only-its-pack",
              "The mod answers requests for another pack",
              "the mod ignores a request for another pack",
              Sources.CLIENTS
                  + "; only one checks, so the service probably never sends such a request",
              "answer only if gamePack.gamePackID is your pack's")
          .with(INFERRED, Rule.Flag.HABIT, VendorSdk.UNITY);
  static final Rule PLAYER =
      Rule.must(
              "answer-under-own-token",
              "The mod answers with another player's token",
              "each answer is sent with the token of the player whose effect it is",
              Sources.WS_RPC,
              "keep a token for each ccUID, and pick it by the request's target")
          .with(Hides.LIFE_CYCLE);

  private static final Pattern UUID_FORM =
      Pattern.compile("\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}");

  private record Foreign(String what, Evidence evidence) {}

  private final Findings findings;
  private final Orders orders;
  private final Map<String, Foreign> foreign = new HashMap<>();
  private boolean anyKnown;

  OwnershipCheck(Findings findings, Orders orders) {
    this.findings = findings;
    this.orders = orders;
  }

  @Override
  public void onEntry(Entry entry) {
    entry
        .note(CloudNote.Sale.class)
        .filter(note -> !note.foreign().isEmpty())
        .ifPresent(
            note -> foreign.put(note.request(), new Foreign(note.foreign(), findings.at(entry))));
  }

  /** Whether the response came with the right token. No other check hears one that did not. */
  boolean fromOwner(Order order, String player, Entry request) {
    anyKnown = true;
    String owner = order.sent().note(CloudNote.Sale.class).orElseThrow().player();
    if (!owner.equals(player)) {
      order.report(PLAYER, request, "the token of " + owner, "the token of " + player);
    }
    return owner.equals(player);
  }

  /** Handles a response that matches none of the mod's purchases. */
  void onStray(Rpc.Response response, Entry request) {
    Foreign other = foreign.get(response.request());
    if (other != null) {
      findings.report(
          other.what().equals(CloudNote.Sale.OTHER_PACK) ? OWN_PACK : OWN,
          other.evidence().through(request),
          "no response to " + other.what(),
          response.status().label());
      return;
    }
    List<Order> pending = orders.pending();
    // A game that was started by hand may still report on a purchase from an earlier run.
    boolean leftOver =
        UUID_FORM.matcher(response.request()).matches()
            && !response.request().equals(response.id())
            && (response.status().answer().timed() || (pending.isEmpty() && !anyKnown));
    if (!leftOver) {
      findings.report(
          KNOWN,
          pending.isEmpty() ? findings.at(request) : pending.get(0).through(request),
          "\"request\" to be "
              + (pending.isEmpty() ? "a purchase's requestID" : pending.get(0).id()),
          "\"" + Visible.shortened(response.request(), 80) + "\"");
      pending.stream().limit(1).forEach(order -> order.affectedBy(KNOWN));
    }
  }
}

package io.github.crowdcheck.suite.rules.cloud;

import static io.github.crowdcheck.suite.rules.Rule.Flag.INFERRED;

import io.github.crowdcheck.mock.cloud.message.Refusal;
import io.github.crowdcheck.mock.transcript.Entry;
import io.github.crowdcheck.mock.transcript.Event;
import io.github.crowdcheck.suite.rules.Evidence;
import io.github.crowdcheck.suite.rules.Findings;
import io.github.crowdcheck.suite.rules.Level;
import io.github.crowdcheck.suite.rules.Rule;
import io.github.crowdcheck.suite.rules.Scope;
import io.github.crowdcheck.suite.rules.Sources;
import io.github.crowdcheck.suite.rules.VendorSdk;
import io.github.crowdcheck.suite.text.Visible;
import java.util.regex.Pattern;

/** Requests that the service refuses through the mod's own fault. */
record AccessCheck(Findings findings) implements CloudCheck {
  static final Rule WELL_FORMED =
      Rule.must(
          "request-well-formed",
          "The mod sends a request that the service cannot read",
          "each request is one JSON object with the documented fields",
          "PubSub guide, Requests; HTTP guide, Request and Response Bodies",
          "build requests with a JSON library, with the names and types that the guide shows");
  static final Rule CREDENTIALS =
      Rule.must(
          "login-credentials",
          "The mod logs in with the wrong credentials",
          "a login presents the code that it was given, with the application's secret or PKCE"
              + " verifier",
          Sources.WS_AUTHENTICATING,
          "send the same appID in every step, the code exactly as you received it, and \"secret\""
              + " or the matching \"codeVerifier\"");
  static final Rule SCHEME =
      Rule.must(
          "authorization-scheme",
          "The mod's Authorization header is wrong",
          "authorised calls have the header Authorization: cc-auth-token TOKEN",
          Sources.HTTP_AUTHORIZING,
          "write \"cc-auth-token\", a space and the token. Do not write Bearer");
  static final Rule TOKEN =
      Rule.must(
          "right-token",
          "The mod uses the wrong token",
          "effect-queues is called with the application token, and every other route with the"
              + " user's token",
          Sources.HTTP_POLL,
          "store the two tokens separately, and send each one exactly as it was issued");
  static final Rule SCOPE =
      Rule.must(
          "scope-requested",
          "The mod uses a scope that it did not ask for",
          "the login asks for every scope and pack that the mod uses",
          Sources.WS_AUTHENTICATING,
          "ask for at least session:write and session:control. For custom effects, also ask for"
              + " custom-effects:write");
  static final Rule PACK =
      Rule.must(
          "pack-id-known",
          "The mod names the wrong pack",
          "calls name the game's own pack",
          "HTTP guide, Start a User Session",
          "send the gamePackID that the vendor gave you, and pass the same id to --pack-id");
  static final Rule CUSTOM =
      Rule.must(
              "custom-effects-valid",
              "The service refuses the mod's custom effects",
              "custom effects are well-formed, allowed by the pack, and within 5 operations and 75"
                  + " effects",
              "PubSub guide, Custom Effects",
              "give each effect a name and a price, keep within the limits, and set"
                  + " \"allowCustomEffects\" in the pack's meta")
          .with(VendorSdk.RUST);
  static final Rule ROUTE =
      Rule.should(
              "route-known",
              "The mod uses a route or action that does not exist",
              "the mod uses only known routes and actions",
              "Both guides, and the routes that the vendor's own clients call",
              "check the spelling and the HTTP method. If the real service has this route, it is"
                  + " missing from CrowdCheck's mock")
          .with(INFERRED, VendorSdk.UNITY);
  private static final Rule SESSION_ID =
      Rule.should(
          "session-id-known",
          "The mod names a session that is not its own",
          "a request to stop a session names that session's id, or no id",
          "PubSub guide, Closing a Game Session",
          "stop the session with the gameSessionID from its latest start. Until the session stops,"
              + " viewers can keep buying");

  /** What the mock requires on any other route is inferred, so a refusal there only warns. */
  private static final Pattern GUIDE_ROUTES =
      Pattern.compile(
          "/auth/application/(code|token|app-token)|/auth/token(/extend)?"
              + "|/game-session/(start|stop|effect-queues|rpc)|/menu/custom-effects(/delete)?");

  @Override
  public boolean onRefusal(
      Refusal.Reason reason, String message, Entry request, Evidence evidence) {
    Rule rule =
        switch (reason) {
          case NOT_JSON, BAD_FIELD -> WELL_FORMED;
          case WRONG_CREDENTIALS -> CREDENTIALS;
          case NO_TOKEN -> SCHEME;
          case BAD_TOKEN, WRONG_TOKEN_TYPE -> TOKEN;
          case MISSING_SCOPE -> SCOPE;
          case UNKNOWN_PACK -> PACK;
          case OTHER_SESSION -> SESSION_ID;
          case CUSTOM_EFFECTS -> CUSTOM;
          case UNKNOWN_ROUTE, UNKNOWN_ACTION -> ROUTE;
          // Other checks explain the first three better. A correct mod meets the rest too.
          case MALFORMED_RPC,
              ILLEGAL_STATUS,
              UNKNOWN_REQUEST,
              NO_SESSION,
              SESSION_RUNNING,
              CODE_PENDING,
              CODE_SPENT,
              FOREIGN_TOKEN,
              EXPIRED_TOKEN,
              NOT_GRANTED,
              INJECTED ->
              null;
        };
    if (rule == null) {
      return false;
    }
    String what =
        request.event() instanceof Event.HttpCall call
            ? call.method() + " " + call.path()
            : "the message";
    boolean guessed =
        request.event() instanceof Event.HttpCall call
            && !GUIDE_ROUTES.matcher(call.path()).matches();
    Scope scope = evidence.scope();
    findings.report(
        guessed ? rule.with(INFERRED) : rule,
        guessed && scope.strictness() == Scope.Strictness.FULL
            ? new Evidence(scope.with(Scope.Strictness.LENIENT), evidence.from(), evidence.to())
            : evidence,
        "the service to accept " + Visible.shortened(what, 100),
        Visible.shortened(message, 300));
    return rule.level() == Level.MUST;
  }
}

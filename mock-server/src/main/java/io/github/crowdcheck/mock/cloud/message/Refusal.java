package io.github.crowdcheck.mock.cloud.message;

import com.fasterxml.jackson.databind.node.ObjectNode;

/** The service's "no" to a request. It changes no state. */
public final class Refusal extends RuntimeException {
  /** Why, with the HTTP status. The guides give none, so most are inferred. */
  public enum Reason {
    NOT_JSON(400),
    BAD_FIELD(400),
    MALFORMED_RPC(400),
    ILLEGAL_STATUS(400),
    CUSTOM_EFFECTS(400),
    UNKNOWN_ACTION(400),
    UNKNOWN_ROUTE(404),
    UNKNOWN_REQUEST(404),
    UNKNOWN_PACK(404),
    NO_SESSION(404),
    /** The user has a session, but under another id. */
    OTHER_SESSION(404),
    SESSION_RUNNING(409),
    /** The streamer has not approved the code yet. */
    CODE_PENDING(400),
    /** The code has been used or declined, or is too old. */
    CODE_SPENT(400),
    WRONG_CREDENTIALS(401),
    /** The Authorization header is missing, or has another scheme. */
    NO_TOKEN(401),
    /** Not a token, or one of the mock's that has been altered. */
    BAD_TOKEN(401),
    /** A token that somebody else issued, probably the real service. */
    FOREIGN_TOKEN(401),
    /** Expired or revoked. */
    EXPIRED_TOKEN(401),
    WRONG_TOKEN_TYPE(401),
    MISSING_SCOPE(403),
    /** A missing scope for something that clients try on the off chance. */
    NOT_GRANTED(403),
    /** A fault that was asked for. */
    INJECTED(500);

    private final int status;

    Reason(int status) {
      this.status = status;
    }
  }

  private final Reason reason;
  private final int status;

  public Refusal(Reason reason, String message) {
    this(reason, reason.status, message);
  }

  public Refusal(Reason reason, int status, String message) {
    super(message, null, false, false);
    this.reason = reason;
    this.status = status;
  }

  public Reason reason() {
    return reason;
  }

  public int status() {
    return status;
  }

  /** Returns the body of the HTTP answer, or the payload of the {@code bad-request} event. */
  public ObjectNode toJson() {
    String code =
        switch (status) {
          case 401 -> "UNAUTHORIZED";
          case 403 -> "FORBIDDEN";
          case 404 -> "NOT_FOUND";
          case 409 -> "CONFLICT";
          case 429 -> "TOO_MANY_REQUESTS";
          default -> status < 500 ? "BAD_REQUEST" : "INTERNAL_SERVER_ERROR";
        };
    return Body.object().put("message", getMessage()).put("code", code);
  }
}

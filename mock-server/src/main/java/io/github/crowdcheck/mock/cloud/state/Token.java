package io.github.crowdcheck.mock.cloud.state;

import io.github.crowdcheck.mock.cloud.message.Refusal;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a token grants.
 *
 * @param player whose it is, or null for an application token
 * @param appId the application, or an empty string after a {@code whoami} login
 * @param packs the packs that it is limited to, or none for no limit
 */
public record Token(
    String jti,
    @Nullable Player player,
    String appId,
    List<String> scopes,
    List<String> packs,
    Instant expires) {
  public static final List<String> ALL_SCOPES =
      List.of(
          "profile:read",
          "session:read",
          "session:write",
          "session:control",
          "pubsub.private:read",
          "custom-effects:read",
          "custom-effects:write",
          "token:extend",
          "default-effect:write",
          "instance:write");

  /** Returns the player, and refuses an application token. */
  public Player user() {
    if (player == null) {
      throw new Refusal(
          Refusal.Reason.WRONG_TOKEN_TYPE,
          "This call needs a user token, not the application token");
    }
    return player;
  }

  /** Returns the player, if the token has the scope. */
  public Player user(String scope) {
    return user(scope, Refusal.Reason.MISSING_SCOPE);
  }

  /** Returns the player, if the token has the scope, and refuses for the given reason otherwise. */
  public Player user(String scope, Refusal.Reason otherwise) {
    Player user = user();
    if (!scopes.contains(scope)) {
      throw new Refusal(otherwise, "The token lacks the scope " + scope);
    }
    return user;
  }
}

package io.github.crowdcheck.mock.cloud.state;

import io.github.crowdcheck.mock.cloud.message.Refusal;
import io.github.crowdcheck.mock.pack.GamePack;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What the service knows of the game. Real mods hard-code their credentials, so any are accepted
 * unless they are pinned here.
 *
 * @param playerPerLogin whether each login is a new player, as on a game server
 */
public record CloudSettings(
    @Nullable String appId,
    @Nullable String appSecret,
    @Nullable String packId,
    GamePack pack,
    boolean playerPerLogin) {
  /** Returns settings that pin nothing, for one streamer. */
  public static CloudSettings of(GamePack pack) {
    return new CloudSettings(null, null, null, pack, false);
  }

  public String appIdToUse() {
    return Objects.requireNonNullElse(appId, "ccaid-01crowdcheckmockapp0000000");
  }

  public String appSecretToUse() {
    return Objects.requireNonNullElse(appSecret, "mock-app-secret-0123456789");
  }

  public String packIdToUse() {
    return Objects.requireNonNullElse(packId, "CrowdCheckTestPack");
  }

  /** Refuses any pack but the pinned one. */
  public String checkPack(String id) {
    if (id.isBlank() || (packId != null && !packId.equals(id))) {
      throw new Refusal(
          Refusal.Reason.UNKNOWN_PACK,
          "There is no game pack \""
              + id
              + "\""
              + (packId == null ? "" : ", only \"" + packId + "\""));
    }
    return id;
  }
}

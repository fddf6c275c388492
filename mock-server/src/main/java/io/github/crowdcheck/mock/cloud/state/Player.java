package io.github.crowdcheck.mock.cloud.state;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.github.crowdcheck.mock.cloud.message.Body;
import java.util.Locale;
import java.util.Optional;

/** A streamer. All about one follows from the number, so it is the same in every run. */
public record Player(int number) {
  public static final Player FIRST = new Player(1);

  private static final String PREFIX = "ccuid-01c0wdchectestp1ayer00";
  private static final int ORIGIN_BASE = 700_000_000;

  public static Optional<Player> withId(String ccUid) {
    return ccUid.matches(PREFIX + "[0-9a-hjkmnp-tv-z]{4}")
        ? Optional.of(new Player((int) Ids.decode(ccUid.substring(PREFIX.length()))))
        : Optional.empty();
  }

  public static Optional<Player> withOriginId(String originId) {
    return originId.matches("700\\d{6}")
        ? Optional.of(new Player(Integer.parseInt(originId) - ORIGIN_BASE))
        : Optional.empty();
  }

  public static Optional<Player> withOverlayKey(String key) {
    return withOriginId(key.replaceFirst("^overlay-", ""))
        .filter(player -> player.overlayKey().equals(key));
  }

  public String ccUid() {
    return PREFIX + Ids.encode(number, 4).toLowerCase(Locale.ROOT);
  }

  public String name() {
    return "TestStreamer" + number;
  }

  public String originId() {
    return String.valueOf(ORIGIN_BASE + number);
  }

  /** Returns the key with which an overlay subscribes in place of a token. */
  public String overlayKey() {
    return "overlay-" + originId();
  }

  /** Returns the player as a request's {@code target} shows one. */
  public ObjectNode toJson(String avatarUrl) {
    return Body.object()
        .put("ccUID", ccUid())
        .put("name", name())
        .put("profile", "twitch")
        .put("originID", originId())
        .put("image", avatarUrl);
  }
}

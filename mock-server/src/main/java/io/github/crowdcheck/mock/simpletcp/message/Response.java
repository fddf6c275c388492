package io.github.crowdcheck.mock.simpletcp.message;

import com.fasterxml.jackson.databind.JsonNode;
import io.github.crowdcheck.mock.effect.Menu;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A message from a mod, as the app understands it. */
public sealed interface Response {
  long id();

  /** An answer about one purchase. */
  record EffectResponse(
      long id,
      EffectStatus status,
      @Nullable Duration timeRemaining,
      String message,
      String messageId,
      JsonNode metadata)
      implements Response {}

  /** A change to the menu. The deprecated {@code code} key is read as a single id. */
  record MenuUpdate(long id, EffectStatus status, Menu.Kind kind, List<String> ids)
      implements Response {}

  /** The game's state, polled or pushed. */
  record GameUpdate(long id, GameState state, String message) implements Response {}

  /** The answer to a data request. */
  record DataResponse(long id, String key, JsonNode value, EffectStatus status)
      implements Response {}

  /** The mod's version. */
  record VersionReport(long id, @Nullable String version) implements Response {}

  /** A call to one of the pack's remote functions. */
  record RpcCall(long id, String method, List<JsonNode> args, JsonNode target)
      implements Response {}

  /** An event of the game's own. */
  record GenericEvent(long id, String eventType, JsonNode data, boolean internal)
      implements Response {}

  /** A login prompt, login success, disconnect notice or keep-alive. */
  record Signal(long id, ResponseType type, String message) implements Response {}
}

package io.github.crowdcheck.mock.cloud.rpc;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.github.crowdcheck.mock.effect.Menu;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One call, as far as it could be read.
 *
 * @param id the call's own id, or an empty string
 * @param claimed every request id that its arguments name, readable or not
 */
public record Rpc(
    String id,
    String method,
    JsonNode args,
    List<Response> responses,
    List<Report> reports,
    List<String> claimed,
    List<Flaw> flaws) {
  public static final String RESPONSE = "effectResponse";
  public static final String REPORT = "effectReport";
  public static final String METADATA = "packMetadataChanged";
  public static final String GAME_EVENT = "gameEvent";

  /**
   * An argument of {@code effectResponse}.
   *
   * @param id the argument's own id, or an empty string
   */
  public record Response(
      String id,
      String request,
      RpcStatus status,
      String message,
      @Nullable Duration timeRemaining) {}

  /**
   * An argument of {@code effectReport}.
   *
   * @param visibility whether it is about visibility, not availability
   * @param on whether it makes the items visible or available
   */
  public record Report(Menu.Kind kind, List<String> ids, boolean visibility, boolean on) {}

  /** Reads the {@code call} of a PubSub {@code rpc} action. */
  public static Rpc overPubSub(JsonNode call) {
    return new RpcReader(false).read(call);
  }

  /** Reads the body of {@code /game-session/rpc}. */
  public static Rpc overHttp(JsonNode body) {
    return new RpcReader(true).read(body);
  }

  /** Reads the {@code effectReportArgs} in the body of a session start. */
  public static Rpc atStart(JsonNode body) {
    ObjectNode call = JsonNodeFactory.instance.objectNode().put("method", REPORT);
    call.set(
        "args",
        body.hasNonNull("effectReportArgs") ? body.get("effectReportArgs") : call.arrayNode());
    return overHttp(call);
  }

  public Optional<Flaw> fatalFlaw() {
    return flaws.stream().filter(flaw -> flaw.kind().fatal()).findFirst();
  }
}

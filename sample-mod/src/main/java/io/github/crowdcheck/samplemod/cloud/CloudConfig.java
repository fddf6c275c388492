package io.github.crowdcheck.samplemod.cloud;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Where the service is, and who the mod is. A real mod has these as constants.
 *
 * @param players how many players to link; only a game server has more than one
 * @param caFile a certificate to trust in place of the system's, for testing
 */
public record CloudConfig(
    boolean polling,
    String pubSubUrl,
    String apiUrl,
    String appId,
    String secret,
    String packId,
    int players,
    @Nullable String caFile) {
  public static boolean isChosen() {
    return System.getenv().getOrDefault("CROWDCHECK_CONNECTOR", "").matches("PubSub|HttpPolling");
  }

  public static CloudConfig fromEnvironment() {
    Map<String, String> env = System.getenv();
    return new CloudConfig(
        "HttpPolling".equals(env.get("CROWDCHECK_CONNECTOR")),
        env.getOrDefault("CROWDCHECK_PUBSUB_URL", "ws://127.0.0.1:58440/"),
        env.getOrDefault("CROWDCHECK_API_URL", "http://127.0.0.1:58440"),
        env.getOrDefault("CROWDCHECK_APP_ID", "sample-app"),
        env.getOrDefault("CROWDCHECK_APP_SECRET", "sample-secret"),
        env.getOrDefault("CROWDCHECK_PACK_ID", "SamplePack"),
        Integer.parseInt(env.getOrDefault("CROWDCHECK_PLAYERS", "1")),
        env.get("CROWDCHECK_CA_FILE"));
  }
}

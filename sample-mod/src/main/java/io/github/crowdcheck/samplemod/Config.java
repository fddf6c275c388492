package io.github.crowdcheck.samplemod;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Where and how to meet the app. A real mod has these as constants that match its pack file.
 *
 * @param listens whether the mod listens; connector names give the app's role, the opposite one
 */
public record Config(
    boolean listens, boolean webSocket, String host, int port, @Nullable String password) {
  public static Config fromEnvironment() {
    Map<String, String> env = System.getenv();
    String connector = env.getOrDefault("CROWDCHECK_CONNECTOR", "SimpleTCPServerConnector");
    return new Config(
        connector.contains("Client"),
        connector.contains("Websocket"),
        env.getOrDefault("CROWDCHECK_HOST", "127.0.0.1"),
        Integer.parseInt(env.getOrDefault("CROWDCHECK_PORT", "58430")),
        env.get("CROWDCHECK_PASSWORD"));
  }
}

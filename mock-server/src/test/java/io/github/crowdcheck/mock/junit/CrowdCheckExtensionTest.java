package io.github.crowdcheck.mock.junit;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.crowdcheck.mock.cloud.MockCloud;
import io.github.crowdcheck.mock.effect.Effect;
import io.github.crowdcheck.mock.simpletcp.Purchase;
import io.github.crowdcheck.mock.simpletcp.SimpleTcpApp;
import io.github.crowdcheck.mock.simpletcp.message.EffectStatus;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(CrowdCheckExtension.class)
class CrowdCheckExtensionTest {
  @Test
  void aTestGetsAListeningApp(SimpleTcpApp app) throws Exception {
    try (Socket game = new Socket(InetAddress.getLoopbackAddress(), app.port())) {
      Purchase slow = app.buy(Effect.of("slow").lasting(Duration.ofSeconds(2)));
      game.getOutputStream()
          .write(("{\"id\":" + slow.id() + ",\"type\":0,\"status\":0}\0").getBytes(UTF_8));

      assertThat(slow.nextResponse().status()).isEqualTo(EffectStatus.SUCCESS);
    }
  }

  @Test
  void aTestGetsACloud(MockCloud mock) throws IOException {
    try (InputStream games = URI.create(mock.apiUrl(false) + "/games").toURL().openStream()) {
      assertThat(games).asString(UTF_8).contains("gameID");
    }
  }

  @Test
  void anAppStartsWithoutWireMock() throws Exception {
    Process java =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-verbose:class",
                "-cp",
                System.getProperty("java.class.path"),
                OnlyTheApp.class.getName())
            .start();

    assertThat(new String(java.getInputStream().readAllBytes(), UTF_8))
        .contains(SimpleTcpApp.class.getName() + " ")
        .doesNotContain("wiremock", "bouncycastle");
    assertThat(java.waitFor()).isZero();
  }

  /** Starts an app, and nothing else. */
  public static final class OnlyTheApp {
    public static void main(String[] args) throws IOException {
      SimpleTcpApp.listen(0).close();
    }
  }
}

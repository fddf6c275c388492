package io.github.crowdcheck.mock.junit;

import io.github.crowdcheck.mock.cloud.MockCloud;
import io.github.crowdcheck.mock.cloud.state.CloudSettings;
import io.github.crowdcheck.mock.pack.GamePack;
import io.github.crowdcheck.mock.simpletcp.SimpleTcpApp;
import io.github.crowdcheck.mock.tls.LocalCa;
import io.github.crowdcheck.mock.transcript.Transcript;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.ParameterResolutionException;
import org.junit.jupiter.api.extension.ParameterResolver;

/**
 * Gives a test a {@link SimpleTcpApp} that listens, or a {@link MockCloud}, on a free loopback
 * port, and closes it afterwards. A test and its {@code BeforeEach} methods get the same one.
 *
 * <pre><code>
 * &#64;Test
 * &#64;ExtendWith(CrowdCheckExtension.class)
 * void slowMotionStarts(SimpleTcpApp app) throws Exception {
 *   game.connect(app.port());
 *   Purchase slow = app.buy(Effect.of("slow").lasting(Duration.ofSeconds(2)));
 *   assertEquals(EffectStatus.SUCCESS, slow.nextResponse().status());
 * }
 * </code></pre>
 */
public final class CrowdCheckExtension implements ParameterResolver {
  private static final ExtensionContext.Namespace MOCKS =
      ExtensionContext.Namespace.create(CrowdCheckExtension.class);

  /** JUnit before 5.13 closes only its own kind of resource. */
  @SuppressWarnings("deprecation")
  private record Held(AutoCloseable mock)
      implements ExtensionContext.Store.CloseableResource, AutoCloseable {
    @Override
    public void close() throws Exception {
      mock.close();
    }
  }

  @Override
  public boolean supportsParameter(ParameterContext parameter, ExtensionContext context) {
    return parameter.getParameter().getType() == SimpleTcpApp.class
        || parameter.getParameter().getType() == MockCloud.class;
  }

  @Override
  public Object resolveParameter(ParameterContext parameter, ExtensionContext context) {
    return context
        .getStore(MOCKS)
        .getOrComputeIfAbsent(
            parameter.getParameter().getType(), CrowdCheckExtension::start, Held.class)
        .mock();
  }

  private static Held start(Class<?> type) {
    try {
      return new Held(
          type == SimpleTcpApp.class
              ? SimpleTcpApp.listen(0)
              : MockCloud.start(
                  CloudSettings.of(GamePack.selling(List.of())),
                  new InetSocketAddress(InetAddress.getLoopbackAddress(), 0),
                  LocalCa.in(Path.of("target", "crowdcheck-ca")),
                  new Transcript()));
    } catch (IOException e) {
      throw new ParameterResolutionException("The mock could not be started: " + e.getMessage(), e);
    }
  }
}

package io.github.crowdcheck.samplemod.cloud;

import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.WebSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.CertificateFactory;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Supplier;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import org.jspecify.annotations.Nullable;

/** The network, through the JDK's own HTTP and WebSocket client. */
public final class JdkNetwork implements Network {
  private static final Duration TIMEOUT = Duration.ofSeconds(10);

  private final CloudConfig config;
  private final Supplier<Inbox> inboxes;
  private final HttpClient client;

  public JdkNetwork(CloudConfig config, Supplier<Inbox> inboxes) throws IOException {
    this.config = config;
    this.inboxes = inboxes;
    HttpClient.Builder builder =
        HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).connectTimeout(TIMEOUT);
    client =
        (config.caFile() == null ? builder : builder.sslContext(trusting(Path.of(config.caFile()))))
            .build();
  }

  @Override
  public Reply call(Call call) throws IOException, InterruptedException {
    HttpRequest.Builder request =
        HttpRequest.newBuilder(URI.create(config.apiUrl() + call.path()))
            .timeout(TIMEOUT)
            .method(
                call.method(),
                call.body().isEmpty()
                    ? HttpRequest.BodyPublishers.noBody()
                    : HttpRequest.BodyPublishers.ofString(call.body()));
    call.headers().forEach(request::header);
    HttpResponse<String> response =
        client.send(request.build(), HttpResponse.BodyHandlers.ofString());
    return new Reply(response.statusCode(), response.body());
  }

  @Override
  public Events connect(Map<String, String> headers) throws IOException {
    Inbox inbox = inboxes.get();
    WebSocket.Builder builder = client.newWebSocketBuilder().connectTimeout(TIMEOUT);
    headers.forEach(builder::header);
    WebSocket socket = await(builder.buildAsync(URI.create(config.pubSubUrl()), inbox));
    return new Events() {
      @Override
      public @Nullable String next(long millis) throws IOException, InterruptedException {
        return inbox.next(millis);
      }

      @Override
      public void send(String message) throws IOException {
        await(socket.sendText(message, true));
      }

      @Override
      public void close() {
        socket.abort();
      }
    };
  }

  private static <T> T await(CompletableFuture<T> result) throws IOException {
    try {
      return result.join();
    } catch (CompletionException e) {
      throw new IOException(e.getCause());
    }
  }

  private static SSLContext trusting(Path certificate) throws IOException {
    try (InputStream in = Files.newInputStream(certificate)) {
      KeyStore store = KeyStore.getInstance("JKS");
      store.load(null, null);
      store.setCertificateEntry(
          "ca", CertificateFactory.getInstance("X.509").generateCertificate(in));
      TrustManagerFactory trust =
          TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
      trust.init(store);
      SSLContext context = SSLContext.getInstance("TLS");
      context.init(null, trust.getTrustManagers(), null);
      return context;
    } catch (GeneralSecurityException e) {
      throw new IOException(e);
    }
  }
}

package io.github.crowdcheck.mock.cloud.openapi;

import com.github.tomakehurst.wiremock.WireMockServer;
import com.github.tomakehurst.wiremock.client.ResponseDefinitionBuilder;
import com.github.tomakehurst.wiremock.client.WireMock;
import com.github.tomakehurst.wiremock.common.InvalidInputException;
import com.github.tomakehurst.wiremock.common.Json;
import com.github.tomakehurst.wiremock.common.SingleRootFileSource;
import com.github.tomakehurst.wiremock.common.filemaker.FilenameMaker;
import com.github.tomakehurst.wiremock.core.Options;
import com.github.tomakehurst.wiremock.core.WireMockConfiguration;
import com.github.tomakehurst.wiremock.extension.ResponseDefinitionTransformerV2;
import com.github.tomakehurst.wiremock.http.Fault;
import com.github.tomakehurst.wiremock.http.Request;
import com.github.tomakehurst.wiremock.http.ResponseDefinition;
import com.github.tomakehurst.wiremock.standalone.JsonFileMappingsSource;
import com.github.tomakehurst.wiremock.stubbing.ServeEvent;
import com.github.tomakehurst.wiremock.stubbing.StubMapping;
import com.github.tomakehurst.wiremock.stubbing.StubMappingCollection;
import com.github.tomakehurst.wiremock.stubbing.StubMappings;
import io.github.crowdcheck.mock.cloud.message.Refusal;
import io.github.crowdcheck.mock.cloud.state.Cloud;
import io.github.crowdcheck.mock.cloud.state.Faults;
import io.github.crowdcheck.mock.transcript.ByteRun;
import io.github.crowdcheck.mock.transcript.Event;
import io.github.crowdcheck.mock.transcript.Transcript;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/**
 * WireMock on a private loopback port, with one catch-all stub whose answers come from the cloud's
 * state.
 */
public final class OpenApi implements AutoCloseable {
  public static final String QUEUES = "/game-session/effect-queues";
  public static final String RPC = "/game-session/rpc";
  public static final String CUSTOM_EFFECTS = "/menu/custom-effects";

  private static final String EXTENSION = "cloud";
  private static final int LAST_PRIORITY = 1000;
  private static final int THREADS = 64;

  private final Cloud cloud;
  private final Transcript transcript;
  private final Routes routes;
  private final WireMockServer server;
  private final CountDownLatch closed = new CountDownLatch(1);

  /** Starts it. The user's own stubs win over the catch-all, and change no state. */
  public OpenApi(Cloud cloud, List<StubMapping> stubs, Transcript transcript) {
    this.cloud = cloud;
    this.transcript = transcript;
    routes = new Routes(cloud);
    server =
        new WireMockServer(
            WireMockConfiguration.options()
                .bindAddress(InetAddress.getLoopbackAddress().getHostAddress())
                .dynamicPort()
                .containerThreads(THREADS)
                .jettyAcceptors(1)
                .jettyStopTimeout(0L)
                .http2PlainDisabled(true)
                .gzipDisabled(true)
                .useChunkedTransferEncoding(Options.ChunkedEncodingPolicy.NEVER)
                .disableRequestJournal()
                .stubRequestLoggingDisabled(true)
                .templatingEnabled(false)
                .extensionScanningEnabled(false)
                .adminAuthenticator(request -> false)
                .mappingSource(new NoMappings())
                .extensions(new Stateful()));
    server.addStubMapping(
        WireMock.any(WireMock.anyUrl())
            .atPriority(LAST_PRIORITY)
            .willReturn(WireMock.aResponse().withTransformers(EXTENSION))
            .build());
    stubs.forEach(server::addStubMapping);
    server.start();
  }

  /**
   * Reads a file in WireMock's mapping format, with one stub or several.
   *
   * @throws IllegalArgumentException saying what is wrong with it
   */
  public static List<StubMapping> stubs(String json) {
    try {
      return List.copyOf(Json.read(json, StubMappingCollection.class).getMappingOrMappings());
    } catch (InvalidInputException e) {
      throw new IllegalArgumentException(e.getErrors().first().getDetail(), e);
    }
  }

  public InetSocketAddress address() {
    return new InetSocketAddress(InetAddress.getLoopbackAddress(), server.port());
  }

  @Override
  public void close() {
    closed.countDown();
    server.stop();
  }

  private Routes.Page exchange(Event.HttpCall call, Supplier<Routes.Page> handler) {
    try {
      // Before the call is recorded, so that the transcript shows when it took effect.
      boolean unused =
          closed.await(
              transcript.read(() -> cloud.faults().delayOf(call.path())).toNanos(),
              TimeUnit.NANOSECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    return transcript.read(
        () -> {
          int number = transcript.nextConnection();
          transcript.add(number, call);
          Routes.Page page = cloud.journal().handle(number, handler, OpenApi::refusal);
          transcript.add(number, new Event.HttpAnswer(page.status(), page.body()));
          return page;
        });
  }

  private Routes.Page answer(Event.HttpCall call) {
    cloud
        .faults()
        .nextFailure(call.path())
        .ifPresent(
            status -> {
              throw new Refusal(
                  Refusal.Reason.INJECTED, status, "CrowdCheck failed this call on purpose");
            });
    return routes.answer(call);
  }

  private static Routes.Page refusal(Refusal refusal) {
    if (refusal.status() == Faults.DROP) {
      return new Routes.Page(Faults.DROP, "", ByteRun.of(new byte[0]));
    }
    return refusal.status() > 501
        ? Routes.Page.html(refusal.status(), "The service cannot be reached.")
        : Routes.Page.json(refusal.status(), refusal.toJson());
  }

  private final class Stateful implements ResponseDefinitionTransformerV2 {
    @Override
    public ResponseDefinition transform(ServeEvent event) {
      Request request = event.getRequest();
      Map<String, String> headers = new HashMap<>();
      request
          .getHeaders()
          .all()
          .forEach(
              header ->
                  headers.put(
                      header.key().toLowerCase(Locale.ROOT), String.join(", ", header.values())));
      Event.HttpCall call =
          new Event.HttpCall(
              request.getMethod().value(),
              request.getUrl(),
              headers,
              ByteRun.of(Objects.requireNonNullElse(request.getBody(), new byte[0])));
      ResponseDefinition stubbed = event.getResponseDefinition();
      if (stubbed.getTransformers() == null || !stubbed.getTransformers().contains(EXTENSION)) {
        exchange(
            call,
            () ->
                new Routes.Page(
                    stubbed.getFault() == null ? stubbed.getStatus() : Faults.DROP,
                    "",
                    ByteRun.of(Objects.requireNonNullElse(stubbed.getByteBody(), new byte[0]))));
        // A stub that proxies would have the mock contact another host.
        return stubbed.isProxyResponse() ? WireMock.aResponse().withStatus(403).build() : stubbed;
      }
      Routes.Page page = exchange(call, () -> answer(call));
      if (page.status() == Faults.DROP) {
        return WireMock.aResponse().withFault(Fault.EMPTY_RESPONSE).build();
      }
      ResponseDefinitionBuilder response =
          WireMock.aResponse()
              .withStatus(page.status())
              .withHeader("Content-Type", page.contentType())
              .withBody(page.body().toArray());
      return (page.status() == 429 ? response.withHeader("Retry-After", "1") : response).build();
    }

    @Override
    public String getName() {
      return EXTENSION;
    }
  }

  /** Keeps WireMock from reading stubs out of whatever folder the run is in. */
  private static final class NoMappings extends JsonFileMappingsSource {
    NoMappings() {
      super(new SingleRootFileSource("."), new FilenameMaker());
    }

    @Override
    public void loadMappingsInto(StubMappings stubs) {}
  }
}

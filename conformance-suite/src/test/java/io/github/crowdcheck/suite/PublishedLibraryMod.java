package io.github.crowdcheck.suite;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.qixils.crowdcontrol.CrowdControl;
import dev.qixils.crowdcontrol.TimedEffect;
import dev.qixils.crowdcontrol.socket.Request;
import dev.qixils.crowdcontrol.socket.Response;
import io.github.crowdcheck.samplemod.Config;
import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.util.function.Consumer;

/** A small mod on the published java-crowd-control library. */
public final class PublishedLibraryMod {
  private PublishedLibraryMod() {}

  public static void main(String[] args) {
    Config config = Config.fromEnvironment();
    CrowdControl library =
        config.listens()
            ? CrowdControl.server()
                .ip(InetAddress.getLoopbackAddress())
                .port(config.port())
                .password(config.password())
                .build()
            : CrowdControl.client()
                .ip(InetAddress.getLoopbackAddress())
                .port(config.port())
                .build();
    library.registerHandler("heal", (Consumer<Request>) request -> succeed(request).send());
    library.registerHandler("slow", (Consumer<Request>) PublishedLibraryMod::slow);
    new BufferedReader(new InputStreamReader(System.in, UTF_8))
        .lines()
        .forEach(
            key -> {
              if (key.equals("pause")) {
                TimedEffect.pauseAll();
              } else {
                TimedEffect.resumeAll();
              }
            });
  }

  private static void slow(Request request) {
    if (request.getType() == Request.Type.START) {
      new TimedEffect.Builder()
          .request(request)
          .duration(request.getDuration())
          .startCallback(effect -> succeed(request))
          .build()
          .queue();
    } else {
      succeed(request).send();
    }
  }

  private static Response.Builder succeed(Request request) {
    return request.buildResponse().type(Response.ResultType.SUCCESS);
  }
}

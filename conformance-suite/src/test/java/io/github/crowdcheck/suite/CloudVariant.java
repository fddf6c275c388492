package io.github.crowdcheck.suite;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonObject;
import io.github.crowdcheck.faultymods.Fault;
import io.github.crowdcheck.faultymods.FaultyMod;
import io.github.crowdcheck.faultymods.Tap;
import io.github.crowdcheck.faultymods.Watchdog;
import io.github.crowdcheck.samplemod.cloud.CloudConfig;
import io.github.crowdcheck.samplemod.cloud.CloudMod;
import io.github.crowdcheck.samplemod.cloud.Inbox;
import io.github.crowdcheck.samplemod.cloud.JdkNetwork;
import io.github.crowdcheck.samplemod.cloud.Messages;
import io.github.crowdcheck.samplemod.cloud.Network;
import java.io.IOException;
import java.time.Instant;
import java.util.Base64;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * The sample cloud mod with one lawful habit of a published client, or with the production URLs
 * hard-coded.
 */
public final class CloudVariant {
  private CloudVariant() {}

  public static void main(String[] args) throws IOException {
    if (!args[0].equals("production")) {
      FaultyMod.run(new Fault("cloud-" + args[0], "is lawful").tapping(habit(args[0])));
      return;
    }
    // The trust store comes from JAVA_TOOL_OPTIONS. A hosts file would need port 443, which tests
    // cannot have.
    String port =
        System.getProperty("https.proxyHost", "").isEmpty()
            ? ":" + System.getenv("CROWDCHECK_PORT")
            : "";
    CloudConfig config =
        new CloudConfig(
            false,
            "wss://pubsub.crowdcontrol.live" + port + "/",
            "https://openapi.crowdcontrol.live" + port,
            "hard-coded-app",
            "hard-coded-secret-4711",
            "HardCodedPack",
            1,
            null);
    System.out.println("My secret is " + config.secret());
    new CloudMod(config, new JdkNetwork(config, Inbox::new)).start();
  }

  private static Tap[] habit(String name) {
    return switch (name) {
      case "whoami-and-strings" ->
          new Tap[] {
            Tap.sent(
                text ->
                    List.of(
                        Tap.edited(
                            text,
                            message ->
                                message.addProperty(
                                    "data", Messages.child(message, "data").toString())))),
            Tap.sent(
                text ->
                    text.contains("generate-auth-code")
                        ? List.of("{\"action\":\"whoami\"}", text)
                        : List.of(text)),
            Tap.actions("generate-auth-code", data -> data.remove("scopes")),
            Tap.actions("subscribe", data -> data.getAsJsonArray("topics").add("prv/self")),
            Tap.received(text -> List.of(text.replace("\"domain\":\"prv\"", "\"domain\":\"pub\"")))
          };
      case "success-after-begin" ->
          new Tap[] {
            Tap.arguments(
                "effectResponse",
                arg ->
                    Messages.text(arg, "status").equals("timedBegin")
                        ? List.of(
                            arg, Messages.parse(arg.toString().replace("timedBegin", "success")))
                        : List.of(arg))
          };
      case "session-by-trpc" ->
          new Tap[] {
            Tap.calls(
                "/game-session/start",
                (call, real) -> {
                  Network.Reply reply =
                      real.call(
                          new Network.Call(
                              call.method(),
                              "/gameSession.startSession",
                              call.headers(),
                              call.body()));
                  JsonObject result = Messages.child(Messages.parse(reply.body()), "result");
                  return reply.status() == 200
                      ? new Network.Reply(200, Messages.child(result, "data").toString())
                      : reply;
                })
          };
      case "only-json" ->
          new Tap[] {
            Tap.received(
                text -> {
                  if (!text.startsWith("{")) {
                    Runtime.getRuntime().halt(1);
                  }
                  return List.of(text);
                })
          };
      case "logs-out-early" ->
          new Tap[] {
            // It goes by its token's "exp" alone, and takes no notice of a failed subscription.
            Tap.received(text -> text.contains("\"success\":[]") ? List.of() : List.of(text)),
            Tap.sent(text -> expiresSoon(text) ? List.of() : List.of(text))
          };
      case "watchdog" -> new Tap[] {Watchdog.tap(true)};
      case "no-timed-end" -> new Tap[] {Tap.omitting("timedEnd")};
      case "bare-and-slow" ->
          new Tap[] {
            Tap.responses(
                ".*",
                arg -> {
                  arg.remove("id");
                  arg.remove("timeRemaining");
                  arg.addProperty("stamp", System.currentTimeMillis() / 1000.0);
                }),
            Tap.calls(
                "effect-queues",
                (call, real) -> {
                  real.rest(500);
                  return real.call(call);
                })
          };
      case "saved-production-token" -> {
        AtomicBoolean tried = new AtomicBoolean();
        yield new Tap[] {
          Tap.sent(
              text ->
                  tried.getAndSet(true)
                      ? List.of(text)
                      : List.of(
                          "{\"action\":\"subscribe\",\"data\":{\"topics\":[\"pub/self\"],\"token\":\"eyJhbGciOiJIUzI1NiJ9.eyJqdGkiOiJqdGktT1RIRVIifQ.c2lnbmF0dXJl\"}}",
                          text))
        };
      }
      default -> throw new IllegalArgumentException(name);
    };
  }

  private static boolean expiresSoon(String message) {
    String token = Messages.text(Messages.child(Messages.parse(message), "data"), "token");
    if (token.isEmpty()) {
      return false;
    }
    String claims = new String(Base64.getUrlDecoder().decode(token.split("\\.", -1)[1]), UTF_8);
    return Messages.parse(claims).get("exp").getAsLong() < Instant.now().getEpochSecond() + 600;
  }
}

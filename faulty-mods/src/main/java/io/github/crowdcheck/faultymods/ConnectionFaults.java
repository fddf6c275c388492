package io.github.crowdcheck.faultymods;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.google.gson.JsonObject;
import io.github.crowdcheck.samplemod.Channel;
import io.github.crowdcheck.samplemod.ChannelSource;
import io.github.crowdcheck.samplemod.Config;
import io.github.crowdcheck.samplemod.Protocol;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigInteger;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;

/** Faults in logging in and in coming back. */
final class ConnectionFaults {
  private static final Predicate<JsonObject> LOGIN = Json.type(Protocol.LOGIN);

  /** Just longer than the default response time-out. */
  private static final int DEAF_MILLIS = 5400;

  private ConnectionFaults() {}

  static List<Fault> all() {
    return List.of(
        new Fault("connects-once", "never connects a second time")
            .connecting(correct -> limited(correct, 1, Integer.MAX_VALUE)),
        new Fault("gives-up", "stops dialling after five failed tries")
            .onTcp()
            .connecting(correct -> limited(correct, Integer.MAX_VALUE, 5)),
        new Fault("leaks-connections", "has eight connection slots, and never frees one")
            .on("SimpleTCPClientConnector")
            .connecting(correct -> limited(correct, 8, Integer.MAX_VALUE)),
        new Fault("dials-every-frame", "opens connection after connection, and closes none")
            .onTcp()
            .connecting(ConnectionFaults::hoarding),
        new Fault("redials-at-once", "dials again with no delay")
            .onTcp()
            .connecting(ConnectionFaults::eager),
        new Fault("stale-connection", "opens a second connection, and leaves the first open")
            .onTcp()
            .connecting(
                correct ->
                    () -> {
                      Channel unused = correct.connect();
                      return correct.connect();
                    }),
        new Fault("deaf-after-connecting", "sleeps for a while after each connection has opened")
            .onTcp()
            .connecting(
                correct ->
                    () -> {
                      Channel channel = correct.connect();
                      Thread.sleep(DEAF_MILLIS);
                      return channel;
                    }),
        new Fault("redials-each-frame", "dials again on the next frame, at 30 frames a second")
            .onTcp()
            .connecting(
                correct ->
                    eager(
                        () -> {
                          Thread.sleep(30);
                          return correct.connect();
                        })),
        abandonsSocket(),
        keepsHalfMessage(),
        dropsInALongPause(),
        remembersIds(),
        new Fault("no-login-prompt", "waits for a password without asking for it")
            .withPassword()
            .omitting(LOGIN),
        new Fault("no-login-success", "accepts the password in silence")
            .withPassword()
            .omitting(Json.type(Protocol.LOGIN_SUCCESS)),
        new Fault("no-refusal-message", "hangs up on a wrong password without a word")
            .withPassword()
            .omitting(Json.type(Protocol.DISCONNECT)),
        new Fault("any-password", "accepts every password")
            .withPassword()
            .requests(
                LOGIN,
                (request, wire) -> {
                  request.addProperty("password", digest());
                  wire.toMod(request);
                }),
        new Fault("login-optional", "runs effects before the login")
            .withPassword()
            .editing(
                Json.status(Protocol.NOT_READY),
                answer -> answer.addProperty("status", Protocol.SUCCESS)),
        new Fault("digest-loses-zeros", "formats its digest through a big integer")
            .withPassword()
            .requests(
                LOGIN,
                (request, wire) -> {
                  boolean matches =
                      Protocol.text(request, "password", "")
                          .equals(new BigInteger(digest(), 16).toString(16));
                  request.addProperty("password", matches ? digest() : "");
                  wire.toMod(request);
                }));
  }

  private static ChannelSource limited(ChannelSource correct, int connections, int failures) {
    AtomicInteger made = new AtomicInteger();
    AtomicInteger failed = new AtomicInteger();
    return () -> {
      if (made.get() >= connections || failed.getAndIncrement() >= failures) {
        throw new InterruptedException("This ends the mod's network thread");
      }
      Channel channel = correct.connect();
      made.incrementAndGet();
      failed.set(0);
      return channel;
    };
  }

  private static Fault remembersIds() {
    Map<Long, Wire> seen = new ConcurrentHashMap<>();
    return new Fault("remembers-ids", "ignores an id that an earlier connection had")
        .requests(
            Json.START,
            (request, wire) -> {
              if (seen.computeIfAbsent(Json.id(request), id -> wire).equals(wire)) {
                wire.toMod(request);
              }
            });
  }

  /** Dials again by itself whenever a connection ends, so that the mod's own wait never comes. */
  private static ChannelSource eager(ChannelSource correct) {
    return () ->
        new Channel() {
          private volatile Channel current = correct.connect();

          @Override
          public String receive() throws IOException, InterruptedException {
            for (String text = current.receive(); ; text = current.receive()) {
              if (text != null) {
                return text;
              }
              current.close();
              current = correct.connect();
            }
          }

          @Override
          public void send(String message) {
            current.send(message);
          }

          @Override
          public void close() {
            current.close();
          }
        };
  }

  private static ChannelSource hoarding(ChannelSource correct) {
    List<Channel> open = new ArrayList<>();
    return () -> {
      do {
        open.add(correct.connect());
      } while (open.size() < 100);
      return open.get(open.size() - 1);
    };
  }

  private static String digest() {
    try {
      return HexFormat.of()
          .formatHex(
              MessageDigest.getInstance("SHA-512")
                  .digest(requireNonNull(Config.fromEnvironment().password()).getBytes(UTF_8)));
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException(e);
    }
  }

  private static Fault abandonsSocket() {
    return new Fault(
            "abandons-socket", "connects again after a keep-alive, and leaves the old socket open")
        .onTcp()
        .requests(Json.type(Protocol.KEEP_ALIVE), (request, wire) -> wire.abandon());
  }

  private static Fault keepsHalfMessage() {
    ByteArrayOutputStream buffer = new ByteArrayOutputStream();
    return new Fault(
            "keeps-half-message", "keeps its receive buffer from one connection to the next")
        .splitting(
            () ->
                read -> {
                  List<String> messages = new ArrayList<>();
                  for (byte next : read) {
                    if (next == 0) {
                      messages.add(buffer.toString(UTF_8));
                      buffer.reset();
                    } else {
                      buffer.write(next);
                    }
                  }
                  return messages;
                });
  }

  private static Fault dropsInALongPause() {
    AtomicInteger changes = new AtomicInteger();
    return new Fault(
            "drops-in-long-pause", "closes its connection when a pause has lasted for 16 seconds")
        .responses(
            Json.type(Protocol.MENU_UPDATE),
            (update, wire) -> {
              wire.toApp(update);
              int change = changes.incrementAndGet();
              if (Protocol.number(update, "status", 0) == Protocol.NOT_SELECTABLE) {
                wire.later(
                    16_000,
                    () -> {
                      if (changes.get() == change) {
                        wire.close();
                      }
                    });
              }
            });
  }
}

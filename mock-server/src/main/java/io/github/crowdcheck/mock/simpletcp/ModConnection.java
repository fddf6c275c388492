package io.github.crowdcheck.mock.simpletcp;

import io.github.crowdcheck.mock.effect.Effect;
import io.github.crowdcheck.mock.simpletcp.message.EffectStatus;
import io.github.crowdcheck.mock.simpletcp.message.GameState;
import io.github.crowdcheck.mock.simpletcp.message.Request;
import io.github.crowdcheck.mock.simpletcp.message.RequestType;
import io.github.crowdcheck.mock.simpletcp.message.Response;
import io.github.crowdcheck.mock.transcript.ByteRun;
import io.github.crowdcheck.mock.transcript.Transcript;
import io.github.crowdcheck.mock.wire.Delivery;
import io.github.crowdcheck.mock.wire.Link;
import java.nio.charset.Charset;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The conversation with one connected mod. */
public final class ModConnection {
  /** How far a SendKey login has come. */
  public enum Login {
    NOT_ASKED,
    ASKED,
    SENT,
    ACCEPTED,
    REFUSED
  }

  private final SimpleTcpApp app;
  private final Link link;
  private final Transcript transcript;
  private final Map<Long, Purchase> purchases = new HashMap<>();
  private final Map<Long, Response.@Nullable DataResponse> awaitedData = new HashMap<>();
  private volatile Login login = Login.NOT_ASKED;
  private volatile GameState gameState = GameState.UNKNOWN;
  private volatile @Nullable String version;
  private volatile String farewell = "";

  ModConnection(SimpleTcpApp app, Link link) {
    this.app = app;
    this.link = link;
    transcript = app.transcript();
  }

  /** Returns the link, through which to close, reset, or send raw bytes. */
  public Link link() {
    return link;
  }

  public Login login() {
    return login;
  }

  /** Returns the state that the mod last reported. */
  public GameState gameState() {
    return gameState;
  }

  public Optional<String> version() {
    return Optional.ofNullable(version);
  }

  /** Returns the reason in the mod's Disconnect message, or an empty string. */
  public String farewell() {
    return farewell;
  }

  public Purchase buy(Effect effect) {
    return request(RequestType.START, effect);
  }

  public Purchase test(Effect effect) {
    return request(RequestType.TEST, effect);
  }

  public Purchase stop(Effect effect) {
    return request(RequestType.STOP, effect);
  }

  /** Asks for the game's state; an answer updates {@link #gameState}. */
  public void pollState() {
    send(Request.of(RequestType.GAME_UPDATE).withId(app.nextId()));
  }

  /** Asks for the mod's version; an answer updates {@link #version}. */
  public void askVersion() {
    send(Request.of(RequestType.VERSION).withId(app.nextId()));
  }

  /** Asks for a value, and waits one response time-out for it. */
  public Optional<Response.DataResponse> askData(String key) throws InterruptedException {
    long id = app.nextId();
    transcript.update(() -> awaitedData.put(id, null));
    send(Request.dataRequest(key).withId(id));
    transcript.await(
        () -> awaitedData.get(id) != null || !link.isOpen(), app.settings().responseTimeout());
    return transcript.read(() -> Optional.ofNullable(awaitedData.remove(id)));
  }

  /** Sends a login with the secret, a digest or a plain password, and has it masked from now on. */
  public void logIn(String secret) {
    transcript.secrets().add(secret);
    login = Login.SENT;
    send(Request.login(secret, null).withId(app.nextId()));
  }

  /**
   * Sends the requests as they are, ids included, in one write. Those of a type that the pack does
   * not allow are left out.
   */
  public void send(Request... requests) {
    sendTexts(
        Arrays.stream(requests)
            .filter(request -> app.settings().shape().allows(request.type()))
            .map(Request::toString)
            .toList(),
        Delivery.whole());
  }

  /** Sends any texts as messages. Characters that the pack's encoding lacks become {@code ?}. */
  public void sendTexts(List<String> texts, Delivery delivery) {
    link.send(texts.stream().map(this::encode).toList(), delivery);
  }

  /** Returns the bytes that carry the text, without framing. */
  public ByteRun encode(String text) {
    Charset encoding = app.settings().encoding();
    Charset wire = app.settings().wireCharset();
    return ByteRun.of(
        encoding.equals(wire) ? text : new String(text.getBytes(encoding), encoding), wire);
  }

  private Purchase request(RequestType type, Effect effect) {
    Purchase purchase = new Purchase(app, this, type, effect);
    purchase.send();
    return purchase;
  }

  void track(long id, Purchase purchase) {
    purchases.put(id, purchase);
  }

  /** Updates state under the transcript's monitor, and returns the reply that is due, if any. */
  Runnable receive(Response response, Duration time) {
    if (response instanceof Response.EffectResponse answer) {
      Purchase purchase = purchases.get(answer.id());
      if (purchase != null && purchase.receive(answer, time)) {
        purchases.remove(answer.id());
      }
    } else if (response instanceof Response.MenuUpdate update) {
      apply(update);
    } else if (response instanceof Response.GameUpdate update) {
      gameState = update.state();
    } else if (response instanceof Response.VersionReport report) {
      version = report.version();
    } else if (response instanceof Response.DataResponse data) {
      awaitedData.replace(data.id(), data);
    } else if (response instanceof Response.RpcCall call) {
      return () -> {
        Request result = app.call(call);
        if (app.settings().shape().allows(result.type())) {
          link.reply(encode(result.toString()));
        }
      };
    } else if (response instanceof Response.Signal signal) {
      return receive(signal);
    }
    return () -> {};
  }

  private Runnable receive(Response.Signal signal) {
    switch (signal.type()) {
      case LOGIN -> {
        login = login == Login.NOT_ASKED ? Login.ASKED : login;
        String secret = app.settings().loginSecret();
        if (secret != null && login == Login.ASKED) {
          return () -> logIn(secret);
        }
      }
      case LOGIN_SUCCESS -> login = Login.ACCEPTED;
      case DISCONNECT -> {
        farewell = signal.message();
        login = login == Login.SENT ? Login.REFUSED : login;
      }
      // Some mods answer every keep-alive, so answering theirs would never end.
      default -> {}
    }
    return () -> {};
  }

  private void apply(Response.MenuUpdate update) {
    for (String id : update.ids()) {
      switch (update.status()) {
        case VISIBLE, NOT_VISIBLE ->
            app.menu().setVisible(update.kind(), id, update.status() == EffectStatus.VISIBLE);
        case SELECTABLE, NOT_SELECTABLE ->
            app.menu().setAvailable(update.kind(), id, update.status() == EffectStatus.SELECTABLE);
        default -> {}
      }
    }
  }
}

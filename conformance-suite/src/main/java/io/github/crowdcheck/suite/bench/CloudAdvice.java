package io.github.crowdcheck.suite.bench;

import io.github.crowdcheck.mock.cloud.MockCloud;
import io.github.crowdcheck.mock.cloud.message.CloudNotes;
import io.github.crowdcheck.mock.cloud.message.Refusal;
import io.github.crowdcheck.mock.cloud.state.GameSession;
import io.github.crowdcheck.mock.cloud.state.Player;
import io.github.crowdcheck.mock.transcript.Entry;
import io.github.crowdcheck.mock.transcript.Event;
import io.github.crowdcheck.suite.rules.Level;
import io.github.crowdcheck.suite.settings.Connector;
import io.github.crowdcheck.suite.settings.Settings;
import io.github.crowdcheck.suite.text.Durations;
import io.github.crowdcheck.suite.text.Visible;
import java.time.Duration;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Follows a mod's way into the cloud, to tell the user how far it got and what stood in the way.
 */
final class CloudAdvice implements Consumer<Entry> {
  /**
   * How long a launched mod gets to recover from a refusal that was its own fault, or to turn out
   * to be a hybrid.
   */
  private static final Duration SECOND_CHANCE = Duration.ofSeconds(3);

  private static final int MOST_HINTS = 10;

  private final Settings settings;
  private final Conversation talk;
  private final MockCloud mock;
  private final Consumer<String> notices;
  private final Set<String> hints = new LinkedHashSet<>();
  private volatile Duration lastSessionStart = Duration.ZERO;
  private boolean contacted;
  private boolean notHttp;
  private boolean loggedIn;
  private boolean everListened;
  private @Nullable Duration refusedSince;
  private @Nullable Duration otherSince;

  CloudAdvice(Settings settings, Conversation talk, MockCloud mock, Consumer<String> notices) {
    this.settings = settings;
    this.talk = talk;
    this.mock = mock;
    this.notices = notices;
  }

  @Override
  public void accept(Entry entry) {
    contacted |= entry.event() instanceof Event.HttpCall || entry.event() instanceof Event.Message;
    if (!(entry.event() instanceof Event.Note note)) {
      return;
    }
    switch (note.name()) {
      case CloudNotes.LOGIN, CloudNotes.CALLER -> loggedIn = true;
      case CloudNotes.SESSION_START -> lastSessionStart = entry.time();
      case CloudNotes.NOT_HTTP -> notHttp = true;
      case CloudNotes.PURCHASE -> everListened = true;
      case CloudNotes.TLS_FAILED -> {
        if (!everListened) {
          hint(
              "A TLS handshake failed, so the mod may not trust CrowdCheck's certificate."
                  + " \"crowdcheck cert\" says how to have it do so.");
        }
      }
      case CloudNotes.PROXY_REFUSED ->
          hint(
              "The proxy refused "
                  + Visible.shortened(note.value(CloudNotes.MESSAGE), 100)
                  + ": it leads only to the mock."
                  + (settings.launched()
                      ? " If the game needs that host, give --no-redirect."
                      : ""));
      case CloudNotes.REFUSED -> {
        String reason = note.value(CloudNotes.REASON);
        if (reason.equals(Refusal.Reason.FOREIGN_TOKEN.name())
            || (reason.equals(Refusal.Reason.EXPIRED_TOKEN.name()) && !loggedIn)) {
          hint(
              "The mod sent a saved token that has expired or was not issued by CrowdCheck. Log out"
                  + " in the game, or delete its saved token, so that it logs in again.");
        }
      }
      default -> {}
    }
  }

  /** Returns where to point a game that is started by hand. */
  List<String> directions() {
    return List.of(
        "Point the game at the mock in one of these ways; all but plain URLs need \"crowdcheck"
            + " cert\":",
        "  URLs        "
            + mock.pubSubUrl(false)
            + " and "
            + mock.apiUrl(false)
            + ", or the same with wss and https",
        "  proxy       " + mock.authority(),
        "  hosts file  the crowdcontrol.live hosts to 127.0.0.1, with --port 443");
  }

  Duration lastSessionStart() {
    return lastSessionStart;
  }

  boolean listens(Connector connector, Player player) {
    return mock.with(
        cloud ->
            connector.webSocket()
                ? mock.pubSub().isSubscribed("pub", player)
                    || mock.pubSub().isSubscribed("prv", player)
                : cloud.isPolled(player));
  }

  /** Whether some session runs whose effects would not reach the mod. */
  boolean deaf() {
    return anySession(player -> !listens(settings.connector(), player));
  }

  /** Whether a finding explains why the mod cannot get in. */
  boolean refused() {
    return talk.findings().stream().anyMatch(finding -> finding.rule().level() == Level.MUST);
  }

  boolean stuck() {
    return talk.read(
        () -> {
          if (everListened || !settings.launched() || !refused()) {
            return false;
          }
          refusedSince = Objects.requireNonNullElse(refusedSince, talk.now());
          return Durations.exceeds(talk.now().minus(refusedSince), SECOND_CHANCE);
        });
  }

  Optional<String> misfit() {
    return talk.read(
        () -> {
          if (notHttp && !contacted) {
            return Optional.of(
                "The mod speaks neither HTTP nor WebSocket. Try --connector "
                    + Connector.TCP_SERVER.vendorName()
                    + ".");
          }
          Connector other =
              settings.connector().webSocket() ? Connector.HTTP_POLLING : Connector.PUBSUB;
          if (everListened || !deaf() || !anySession(player -> listens(other, player))) {
            return Optional.empty();
          }
          otherSince = Objects.requireNonNullElse(otherSince, talk.now());
          return Durations.exceeds(talk.now().minus(otherSince), SECOND_CHANCE)
              ? Optional.of(
                  "The mod "
                      + (other.webSocket() ? "subscribes" : "polls")
                      + " for its effects. Try --connector "
                      + other.vendorName()
                      + ".")
              : Optional.empty();
        });
  }

  /** Says how far the mod has come. */
  String progress() {
    return talk.read(() -> (stage() + " " + String.join(" ", hints)).strip());
  }

  private String stage() {
    if (!contacted) {
      return settings.launched()
          ? "Nothing reached the mock. The mod must use CROWDCHECK_PUBSUB_URL and"
              + " CROWDCHECK_API_URL, or the proxy in CROWDCHECK_PROXY."
          : "Nothing has reached the mock; check how the game is pointed at it.";
    }
    if (!loggedIn) {
      return "The mod reached the mock, but has not logged in.";
    }
    int sessions = mock.with(cloud -> cloud.sessions().all().size());
    if (sessions < settings.cloud().players()) {
      return sessions == 0
          ? "The mod began its login, but has started no session."
          : "The mod has started only " + sessions + " of the sessions; see --players.";
    }
    return "The mod started a session, but does not listen for its effects.";
  }

  private boolean anySession(Predicate<Player> test) {
    return mock.with(
        cloud -> cloud.sessions().all().stream().map(GameSession::player).anyMatch(test));
  }

  private void hint(String text) {
    if (hints.size() < MOST_HINTS && hints.add(text)) {
      notices.accept(text);
    }
  }
}

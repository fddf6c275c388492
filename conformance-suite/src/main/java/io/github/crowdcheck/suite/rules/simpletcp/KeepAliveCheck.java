package io.github.crowdcheck.suite.rules.simpletcp;

import com.fasterxml.jackson.databind.JsonNode;
import io.github.crowdcheck.mock.simpletcp.message.Reading;
import io.github.crowdcheck.mock.simpletcp.message.RequestType;
import io.github.crowdcheck.mock.simpletcp.message.Response;
import io.github.crowdcheck.mock.simpletcp.message.ResponseType;
import io.github.crowdcheck.mock.transcript.Entry;
import io.github.crowdcheck.suite.rules.Evidence;
import io.github.crowdcheck.suite.rules.Findings;
import io.github.crowdcheck.suite.rules.Remedy;
import io.github.crowdcheck.suite.rules.Rule;
import io.github.crowdcheck.suite.rules.RunNote.Mark;
import io.github.crowdcheck.suite.rules.Sources;
import io.github.crowdcheck.suite.text.Durations;
import java.time.Duration;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds a mod that answers keep-alives. A mod is allowed to send its own. */
final class KeepAliveCheck implements MessageCheck {
  static final Rule UNANSWERED =
      Rule.should(
              "keepalive-not-answered",
              "The mod answers keep-alives",
              "a KeepAlive is not answered",
              Sources.REQUEST_TYPES,
              "ignore type 255. If both sides answer keep-alives, they never stop")
          .with(Remedy.TYPES);

  /** With id 0, only the count shows that they are answers. Fewer than this could be chance. */
  private static final int VOLLEY = 4;

  private final Findings findings;
  private final Set<Long> ids = new HashSet<>();
  private @Nullable Evidence volley;
  private Duration volleyAt = Duration.ZERO;
  private Duration lastHeardAt = Duration.ZERO;
  private int sent;
  private int heard;

  /** When the mod's last keep-alive outside a volley came, and how long after the one before. */
  private @Nullable Duration ownAt;

  private @Nullable Duration ownInterval;

  KeepAliveCheck(Findings findings) {
    this.findings = findings;
  }

  @Override
  public void onRequest(Entry entry, int type, JsonNode request) {
    if (type != RequestType.KEEP_ALIVE.code()) {
      return;
    }
    if (volley == null || !entry.time().equals(volleyAt)) {
      conclude(entry);
      volley = findings.at(entry);
      volleyAt = entry.time();
    }
    sent++;
    ids.add(request.path("id").asLong());
  }

  @Override
  public void onResponse(Entry entry, Reading reading, Evidence evidence) {
    if (!(reading.response() instanceof Response.Signal signal)
        || signal.type() != ResponseType.KEEP_ALIVE) {
      return;
    }
    if (volley == null) {
      ownInterval = ownAt == null ? null : entry.time().minus(ownAt);
      ownAt = entry.time();
    } else if (signal.id() != 0 && ids.contains(signal.id())) {
      report(volley, entry, "a KeepAlive that repeats id " + signal.id());
    } else if (++heard <= sent) {
      lastHeardAt = entry.time();
    }
  }

  @Override
  public void onEntry(Entry entry) {
    if (entry.is(Mark.SCENARIO_END)) {
      conclude(entry);
    }
  }

  private void conclude(Entry now) {
    Duration span = lastHeardAt.minus(volleyAt);
    // At the mod's own pace, that many would have taken at least twice as long.
    boolean tooFast =
        ownInterval == null
            ? Durations.exceeds(Duration.ofMillis(250).multipliedBy(sent), span)
            : Durations.exceeds(ownInterval.multipliedBy(sent - 1L).dividedBy(2), span);
    if (volley != null && sent >= VOLLEY && heard >= sent && tooFast) {
      report(volley, now, heard + " keep-alives straight after the app's " + sent);
    }
    if (volley != null) {
      ownAt = null;
    }
    volley = null;
    ids.clear();
    sent = 0;
    heard = 0;
  }

  private void report(Evidence from, Entry to, String actual) {
    findings.report(UNANSWERED, from.through(to), "no answer", actual);
  }
}

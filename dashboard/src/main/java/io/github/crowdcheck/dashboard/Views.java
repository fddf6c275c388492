package io.github.crowdcheck.dashboard;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.github.crowdcheck.mock.cloud.message.Body;
import io.github.crowdcheck.mock.cloud.state.GameSession;
import io.github.crowdcheck.mock.effect.Menu;
import io.github.crowdcheck.mock.simpletcp.ModConnection;
import io.github.crowdcheck.mock.simpletcp.SimpleTcpApp;
import io.github.crowdcheck.mock.transcript.ByteRun;
import io.github.crowdcheck.mock.transcript.Entry;
import io.github.crowdcheck.mock.transcript.TranscriptWriter;
import io.github.crowdcheck.suite.backend.CloudBackend;
import io.github.crowdcheck.suite.lint.TranscriptGrader;
import io.github.crowdcheck.suite.pack.Offer;
import io.github.crowdcheck.suite.result.Cause;
import io.github.crowdcheck.suite.result.ReportedFinding;
import io.github.crowdcheck.suite.result.WireLog;
import io.github.crowdcheck.suite.rules.Finding;
import io.github.crowdcheck.suite.rules.effect.Order;
import io.github.crowdcheck.suite.scenario.RunContext;
import io.github.crowdcheck.suite.settings.Settings;
import io.github.crowdcheck.suite.text.Visible;
import java.io.IOException;
import java.io.StringWriter;
import java.time.Duration;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** What the API shows of the mock. */
final class Views {
  private static final int LINES = 300;

  private final RunContext context;
  private final TranscriptGrader grader;
  private final RecentEntries history;
  private final ScenarioExporter exporter;

  Views(
      RunContext context,
      TranscriptGrader grader,
      RecentEntries history,
      ScenarioExporter exporter) {
    this.context = context;
    this.grader = grader;
    this.history = history;
    this.exporter = exporter;
  }

  JsonNode state() {
    Settings settings = context.settings();
    ObjectNode state =
        Body.object()
            .put("connector", settings.connector().vendorName())
            .put("cloud", settings.connector().cloud())
            .put("canPause", context.game().automatic())
            .put("dropped", history.dropped());
    state.set(
        "directions",
        Body.array(
            Stream.concat(
                    Stream.of("The mod must " + context.backend().expectation() + "."),
                    context.advice().directions().stream())
                .toList()));
    context
        .conversation()
        .transcript()
        .update(
            () -> {
              state
                  .put("connected", context.backend().connected())
                  .put("paused", context.game().paused());
              if (settings.connector().cloud()) {
                describeCloud(context.cloud(), state);
              } else {
                describeApp(context.simpleTcp().app(), state);
              }
              ArrayNode purchases = state.putArray("purchases");
              exporter.orders().forEach(order -> describe(order, purchases.addObject()));
            });
    List<ReportedFinding> found = grader.findings();
    ArrayNode findings = state.putArray("findings");
    for (ReportedFinding reported : found) {
      findings.add(
          reported
              .toJson()
              .put("index", reported.finding().evidence().to())
              .<ObjectNode>without("known"));
    }
    ArrayNode causes = state.putArray("causes");
    for (Cause cause : grader.causes(found)) {
      Finding first = cause.first().finding();
      causes.add(
          cause
              .toJson()
              .put("label", cause.label())
              .put("then", cause.aftermath().description())
              .put("index", first.evidence().to())
              .<ObjectNode>without(List.of("known", "scenarios")));
    }
    return state;
  }

  /** Returns the latest lines after an index. Of a flood, those in between are left out. */
  JsonNode log(long after) {
    List<Entry> fresh = history.all().stream().filter(entry -> entry.index() > after).toList();
    List<Entry> shown = fresh.subList(Math.max(0, fresh.size() - LINES), fresh.size());
    ObjectNode log =
        Body.object()
            .put("last", fresh.isEmpty() ? after : fresh.get(fresh.size() - 1).index())
            .put("skipped", shown.isEmpty() ? 0 : shown.get(0).index() - after - 1);
    WireLog lines = new WireLog();
    shown.forEach(lines);
    ArrayNode array = log.putArray("lines");
    lines.each(
        (index, line) ->
            array
                .addObject()
                .put("index", index)
                .put("seconds", line.time().toMillis() / 1000.0)
                .put("who", line.who())
                .put("text", line.text().get()));
    return log;
  }

  JsonNode raw(long index) {
    ByteRun data =
        history.all().stream()
            .filter(entry -> entry.index() == index)
            .findFirst()
            .flatMap(RecentEntries::data)
            .orElseThrow(
                () -> new BadRequest(404, "index", "No bytes are kept under that \"index\"."));
    return Body.object()
        .put("hex", HexFormat.ofDelimiter(" ").formatHex(data.toArray()))
        .put("text", Visible.bytes(data));
  }

  String recording() throws IOException {
    Map<String, String> about = context.settings().ofRecording();
    about.put(
        "made",
        "crowdcheck serve"
            + (history.dropped() == 0
                ? ""
                : ", without its first " + history.dropped() + " entries"));
    StringWriter text = new StringWriter();
    try (TranscriptWriter writer = new TranscriptWriter(text, about, false)) {
      history.all().forEach(writer);
    }
    return text.toString();
  }

  String scenario() {
    return context.conversation().read(exporter::feature);
  }

  private void describeApp(SimpleTcpApp app, ObjectNode state) {
    Optional<ModConnection> mod = app.connections().stream().reduce((older, newer) -> newer);
    state
        .put("login", mod.map(connection -> words(connection.login())).orElse("none"))
        .put("game", mod.map(connection -> words(connection.gameState())).orElse("unknown"));
    ArrayNode menu = state.putArray("menu");
    context
        .settings()
        .cloud()
        .service()
        .pack()
        .effects()
        .forEach(
            (code, definition) -> {
              Predicate<BiPredicate<Menu.Kind, String>> on =
                  layer ->
                      layer.test(Menu.Kind.EFFECT, code)
                          && definition
                              .path("group")
                              .valueStream()
                              .allMatch(group -> layer.test(Menu.Kind.GROUP, group.asText()))
                          && definition
                              .path("category")
                              .valueStream()
                              .allMatch(
                                  category -> layer.test(Menu.Kind.CATEGORY, category.asText()));
              describe(
                  new Offer(code, definition),
                  on.test(app.menu()::isVisible),
                  on.test(app.menu()::isAvailable),
                  menu);
            });
  }

  private void describeCloud(CloudBackend backend, ObjectNode state) {
    backend
        .mock()
        .change(
            cloud -> {
              List<GameSession> sessions = cloud.sessions().all();
              Optional<GameSession> first = sessions.stream().findFirst();
              state
                  .put("login", cloud.tokens().users() == 0 ? "none" : "accepted")
                  .put("session", first.map(GameSession::packId).orElse("none"))
                  .put("players", sessions.size())
                  .put("automaticLogin", cloud.logins().automatic());
              ArrayNode menu = state.putArray("menu");
              first
                  .map(GameSession::effects)
                  .orElseGet(cloud.settings().pack()::effects)
                  .forEach(
                      (code, definition) ->
                          describe(
                              new Offer(code, definition),
                              first.map(session -> session.isVisible(code)).orElse(true),
                              first.map(session -> session.isAvailable(code)).orElse(true),
                              menu));
            });
  }

  private static void describe(Offer offer, boolean visible, boolean available, ArrayNode menu) {
    ObjectNode item =
        menu.addObject()
            .put("effect", offer.code())
            .put("name", Visible.line(offer.name()))
            .put("visible", visible)
            .put("available", available);
    item.setAll(
        ((ObjectNode) offer.definition())
            .deepCopy()
            .retain("duration", "quantity", "parameters", "price"));
  }

  private void describe(Order order, ObjectNode row) {
    Duration length = order.effect().duration();
    row.put("id", order.id())
        .put("kind", words(order.kind()))
        .put("effect", Visible.line(order.effect().code()))
        .put("viewer", Visible.line(Objects.requireNonNullElse(order.effect().viewer(), "")))
        .put("phase", words(order.life().phase()))
        .put(
            "status",
            order
                .last()
                .map(reply -> context.conversation().safe(reply.quoted()))
                .orElse(
                    order.kind() == Order.Kind.STOP
                        ? "sent"
                        : order.settled() ? "no usable answer" : "waiting"));
    order.last().ifPresent(reply -> row.put("latencyMillis", order.latency().toMillis()));
    if (length != null && order.timing()) {
      row.put("durationMillis", length.toMillis())
          .put("remainingMillis", order.life().remaining(context.conversation().now()).toMillis());
    }
  }

  private static String words(Enum<?> value) {
    return value.name().toLowerCase(Locale.ROOT).replace('_', ' ');
  }
}

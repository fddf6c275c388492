package io.github.crowdcheck.mock.cloud.rpc;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import io.github.crowdcheck.mock.cloud.message.Body;
import io.github.crowdcheck.mock.effect.Menu;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Reads one call, and keeps what is wrong with it. */
final class RpcReader {
  /** As seconds this is the year 5138, and as milliseconds 1973. */
  private static final double LARGEST_STAMP = 1e11;

  private static final List<String> METHODS =
      List.of(Rpc.RESPONSE, Rpc.REPORT, Rpc.METADATA, Rpc.GAME_EVENT);
  private static final List<String> MENU_STATUSES =
      List.of("menuVisible", "menuHidden", "menuAvailable", "menuUnavailable");

  private final boolean overHttp;
  private final List<Rpc.Response> responses = new ArrayList<>();
  private final List<Rpc.Report> reports = new ArrayList<>();
  private final List<Flaw> flaws = new ArrayList<>();

  RpcReader(boolean overHttp) {
    this.overHttp = overHttp;
  }

  Rpc read(JsonNode call) {
    String method = call.path("method").asText("");
    JsonNode args = call.path("args");
    if (require(call.isObject(), Flaw.Kind.ENVELOPE, "\"call\" to be an object", call)
        && require(
            overHttp || call.path("type").asText().equals("call"),
            Flaw.Kind.ENVELOPE,
            "\"type\" to be \"call\"",
            call.path("type"))
        && require(
            METHODS.contains(method),
            Flaw.Kind.ENVELOPE,
            "\"method\" to be one of " + String.join(", ", METHODS),
            call.path("method"))
        && require(args.isArray(), Flaw.Kind.ENVELOPE, "\"args\" to be an array", args)) {
      readArguments(method, args);
    }
    return new Rpc(
        call.path("id").asText(""),
        method,
        args,
        responses,
        reports,
        call.findValuesAsText("request"),
        flaws);
  }

  private void readArguments(String method, JsonNode args) {
    if (method.equals(Rpc.METADATA)) {
      require(
          args.size() == 2 && args.get(0).isTextual() && args.get(1).isObject(),
          Flaw.Kind.ARGUMENT,
          "the \"args\" of " + method + " to be the pack's id and an object",
          args);
      return;
    }
    for (JsonNode arg : args) {
      if (require(arg.isObject(), Flaw.Kind.ARGUMENT, "each of \"args\" to be an object", arg)) {
        switch (method) {
          case Rpc.RESPONSE -> readResponse(arg);
          case Rpc.REPORT -> readReport(arg);
          default -> text(arg, "id");
        }
      }
    }
  }

  private void readResponse(JsonNode arg) {
    String id = readIdAndStamp(arg);
    String request = text(arg, "request");
    String message = text(arg, "message");
    Optional<RpcStatus> named = RpcStatus.named(arg.path("status").asText());
    String documented =
        "\"status\" to be one of "
            + Arrays.stream(RpcStatus.values())
                .filter(RpcStatus::documented)
                .map(RpcStatus::label)
                .collect(joining(", "));
    if (!require(named.isPresent(), Flaw.Kind.STATUS, documented, arg.path("status"))) {
      return;
    }
    RpcStatus status = named.orElseThrow();
    require(status.documented(), Flaw.Kind.UNDOCUMENTED_STATUS, documented, arg.path("status"));
    JsonNode left = arg.path("timeRemaining");
    boolean counts =
        status == RpcStatus.TIMED_BEGIN
            || status == RpcStatus.TIMED_PAUSE
            || status == RpcStatus.TIMED_RESUME;
    if (counts) {
      boolean given = arg.hasNonNull("timeRemaining");
      require(
          left.isNumber() || (overHttp && !given),
          given ? Flaw.Kind.ARGUMENT : Flaw.Kind.NO_TIME_REMAINING,
          "\"timeRemaining\" on " + status.label() + " to be a number of milliseconds",
          left);
    }
    responses.add(
        new Rpc.Response(
            id,
            request,
            status,
            message,
            left.isNumber() && (counts || status.answer().defers())
                ? Duration.ofMillis((long) Math.max(0, Math.min(left.asDouble(), 1e12)))
                : null));
  }

  private void readReport(JsonNode arg) {
    readIdAndStamp(arg);
    JsonNode ids = arg.path("ids");
    String kind = arg.path("identifierType").asText("effect");
    int status = MENU_STATUSES.indexOf(arg.path("status").asText());
    if (require(
            ids.isArray() && ids.valueStream().allMatch(JsonNode::isTextual),
            Flaw.Kind.ARGUMENT,
            "\"ids\" to be an array of strings",
            ids)
        && require(
            kind.matches("effect|group|category"),
            Flaw.Kind.ARGUMENT,
            "\"identifierType\" to be effect, group or category",
            arg.path("identifierType"))
        && require(
            status >= 0,
            Flaw.Kind.STATUS,
            "\"status\" to be one of " + String.join(", ", MENU_STATUSES),
            arg.path("status"))) {
      reports.add(
          new Rpc.Report(
              Menu.Kind.valueOf(kind.toUpperCase(Locale.ROOT)),
              ids.valueStream().map(JsonNode::asText).toList(),
              status < 2,
              status % 2 == 0));
    }
  }

  private String readIdAndStamp(JsonNode arg) {
    JsonNode stamp = arg.path("stamp");
    if (require(stamp.isNumber(), Flaw.Kind.ARGUMENT, "\"stamp\" to be a number", stamp)) {
      require(
          stamp.asDouble() < LARGEST_STAMP,
          Flaw.Kind.STAMP_SCALE,
          "\"stamp\" to be in seconds",
          stamp);
    }
    return overHttp && !arg.hasNonNull("id") ? "" : text(arg, "id");
  }

  private String text(JsonNode arg, String key) {
    require(
        arg.path(key).isTextual(),
        Flaw.Kind.ARGUMENT,
        "\"" + key + "\" to be a string",
        arg.path(key));
    return arg.path(key).asText("");
  }

  private boolean require(boolean holds, Flaw.Kind kind, String expected, JsonNode actual) {
    if (!holds) {
      flaws.add(new Flaw(kind, expected, Body.shown(actual)));
    }
    return holds;
  }
}

package io.github.crowdcheck.mock.cloud.openapi;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import io.github.crowdcheck.mock.cloud.message.Body;
import io.github.crowdcheck.mock.cloud.message.Refusal;
import io.github.crowdcheck.mock.cloud.state.Cloud;
import io.github.crowdcheck.mock.cloud.state.Token;
import io.github.crowdcheck.mock.transcript.Event;
import java.net.URLDecoder;
import java.util.List;
import java.util.regex.Pattern;

/** A request, as routes read it. */
final class Call {
  private static final String SCHEME = "cc-auth-token";

  private final Event.HttpCall request;
  private final Cloud cloud;

  Call(Event.HttpCall request, Cloud cloud) {
    this.request = request;
    this.cloud = cloud;
  }

  /** Returns one of the path's segments, counting from 0. */
  String segment(int index) {
    return decoded(request.path().split("/", -1)[index + 1]);
  }

  List<String> query(String name) {
    return Pattern.compile("&")
        .splitAsStream(request.target().replaceFirst("^[^?]*\\??", ""))
        .map(pair -> pair.split("=", 2))
        .filter(pair -> pair.length == 2 && decoded(pair[0]).equals(name))
        .map(pair -> decoded(pair[1]))
        .toList();
  }

  /**
   * Returns the JSON body. Without one, it is the query's {@code input}, as tRPC has it, or empty.
   */
  JsonNode body() {
    if (!request.body().toString().isBlank()) {
      return Body.parse(request.body());
    }
    return query("input").stream().findFirst().map(Body::parse).orElseGet(Body::object);
  }

  Token token() {
    String[] header = request.header("authorization").strip().split("\\s+", 2);
    if (!header[0].equals(SCHEME)) {
      String found =
          header[0].isEmpty()
              ? "is missing"
              : header.length == 1 ? "has no scheme" : "has the scheme " + header[0];
      throw new Refusal(Refusal.Reason.NO_TOKEN, "The Authorization header " + found);
    }
    return cloud.tokens().verify(header.length == 1 ? "" : header[1]);
  }

  private static String decoded(String text) {
    try {
      return URLDecoder.decode(text, UTF_8);
    } catch (IllegalArgumentException strayPercent) {
      return text;
    }
  }
}

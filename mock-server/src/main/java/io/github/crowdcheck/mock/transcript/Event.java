package io.github.crowdcheck.mock.transcript;

import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;

/** Something that happened on a connection, or that the driver of the mock noted. */
public sealed interface Event {
  /** One socket read or write: all TCP traffic, and a WebSocket's opening handshake. */
  record Bytes(Direction direction, ByteRun data) implements Event {}

  /** One WebSocket frame, with its payload unmasked. */
  record Frame(Direction direction, String opcode, boolean last, ByteRun data) implements Event {}

  /** One whole message, without its terminator. It follows the bytes that completed it. */
  record Message(Direction direction, ByteRun data) implements Event {}

  /**
   * An HTTP request from the mod. It and its answer share a connection number of their own.
   *
   * @param target the path with its query
   * @param headers by lower-case name
   */
  record HttpCall(String method, String target, Map<String, String> headers, ByteRun body)
      implements Event {
    private static final Pattern SPARE_SLASH = Pattern.compile("(?<=.)/+$|(?<=/)/+");

    public HttpCall {
      headers = Collections.unmodifiableMap(new TreeMap<>(headers));
    }

    /** Returns the path without its query, and without doubled or trailing slashes. */
    public String path() {
      int query = target.indexOf('?');
      return SPARE_SLASH.matcher(query < 0 ? target : target.substring(0, query)).replaceAll("");
    }

    /** Returns the header's value, or an empty string. */
    public String header(String name) {
      return headers.getOrDefault(name, "");
    }
  }

  /** The answer to an {@link HttpCall}. Status 0 means that the socket was dropped instead. */
  record HttpAnswer(int status, ByteRun body) implements Event {}

  /** A change in the state of a connection or of the port. */
  record Connection(Change change, String detail) implements Event {}

  /** A fact that the wire does not show, such as the game being paused. */
  record Note(String name, Map<String, String> values) implements Event {
    public Note {
      values = Collections.unmodifiableMap(new TreeMap<>(values));
    }

    /** Returns the value under the key, or an empty string. */
    public String value(String key) {
      return values.getOrDefault(key, "");
    }

    /** Returns the whole number under the key, or 0. */
    public long number(String key) {
      return value(key).matches("-?\\d{1,12}") ? Long.parseLong(value(key)) : 0;
    }
  }
}

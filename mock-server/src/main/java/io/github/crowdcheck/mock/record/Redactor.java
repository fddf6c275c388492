package io.github.crowdcheck.mock.record;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.stream.Collectors.joining;

import io.github.crowdcheck.mock.transcript.ByteRun;
import io.github.crowdcheck.mock.transcript.Direction;
import io.github.crowdcheck.mock.transcript.Entry;
import io.github.crowdcheck.mock.transcript.Event;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Hides the real app's logins, and if asked its viewers, in a SimpleTCP conversation. Lengths stay
 * the same. It holds entries back while a message is incomplete, as a name may lie across two
 * reads.
 */
public final class Redactor implements Consumer<Entry> {
  private static final Duration LONGEST_HOLD = Duration.ofSeconds(2);
  private static final int MOST_HELD = 100_000;
  private static final int REMEMBERED = 5000;
  private static final Pattern MEMBER =
      Pattern.compile("\"(\\w+)\"\\s*:\\s*\"((?:[^\"\\\\\\x00]++|\\\\.)*+)");
  private static final Pattern LOGIN = Pattern.compile("\"type\"\\s*:\\s*240|\"password\"");
  private static final Pattern PERSONAL =
      Pattern.compile(
          "(?i)viewer|id|message|avatar|image|email|(display_?|user_?)?(name|login)|(user_?|twitch|origin|ccU|donation|redemption|transaction)id");
  private static final Pattern PROTOCOL =
      Pattern.compile("(?i)type|status|state|code|idType|messageID|key|method|id|version");

  private record Flow(int connection, Direction direction) {}

  private final boolean webSocket;
  private final boolean viewers;
  private final Consumer<Entry> next;
  private final List<Entry> held = new ArrayList<>();
  private final Set<Flow> incomplete = new HashSet<>();
  private final Map<String, Integer> people = new LinkedHashMap<>();
  private int count;

  public Redactor(boolean webSocket, boolean viewers, Consumer<Entry> next) {
    this.webSocket = webSocket;
    this.viewers = viewers;
    this.next = next;
  }

  @Override
  public void accept(Entry entry) {
    held.add(entry);
    flow(entry)
        .ifPresent(
            flow -> {
              boolean whole =
                  entry.event() instanceof Event.Frame frame
                      ? frame.last()
                      : piece(entry).endsWith("\0");
              if (whole) {
                incomplete.remove(flow);
              } else {
                incomplete.add(flow);
              }
            });
    if (incomplete.isEmpty() || held.size() > MOST_HELD) {
      flush();
    } else {
      release(entry.time());
    }
  }

  /** Passes on what has been held for too long, such as a message that the mod never ends. */
  public void release(Duration now) {
    if (!held.isEmpty() && now.minus(held.get(0).time()).compareTo(LONGEST_HOLD) > 0) {
      flush();
    }
  }

  public void flush() {
    Map<Flow, StringBuilder> streams =
        new TreeMap<>(Comparator.comparing(Flow::direction).thenComparingInt(Flow::connection));
    held.forEach(
        entry ->
            flow(entry)
                .ifPresent(
                    flow ->
                        streams
                            .computeIfAbsent(flow, key -> new StringBuilder())
                            .append(piece(entry))));
    streams.replaceAll(
        (flow, text) -> new StringBuilder(redact(flow.direction(), text.toString())));
    for (Entry entry : held) {
      Event event = entry.event();
      Optional<StringBuilder> stream = flow(entry).map(streams::get);
      if (stream.isPresent()) {
        ByteRun data = ByteRun.of(stream.get().substring(0, piece(entry).length()), ISO_8859_1);
        stream.get().delete(0, data.length());
        event =
            event instanceof Event.Frame frame
                ? new Event.Frame(frame.direction(), frame.opcode(), frame.last(), data)
                : new Event.Bytes(((Event.Bytes) event).direction(), data);
      } else if (event instanceof Event.Message message) {
        event =
            new Event.Message(
                message.direction(),
                ByteRun.of(
                    redact(message.direction(), message.data().text(ISO_8859_1)), ISO_8859_1));
      }
      next.accept(new Entry(entry.index(), entry.time(), entry.connection(), event));
    }
    held.clear();
    incomplete.clear();
  }

  private Optional<Flow> flow(Entry entry) {
    if (entry.event() instanceof Event.Frame frame && !frame.opcode().matches("p[io]ng|close")) {
      return Optional.of(new Flow(entry.connection(), frame.direction()));
    }
    return !webSocket && entry.event() instanceof Event.Bytes bytes
        ? Optional.of(new Flow(entry.connection(), bytes.direction()))
        : Optional.empty();
  }

  private static String piece(Entry entry) {
    return (entry.event() instanceof Event.Frame frame
            ? frame.data()
            : ((Event.Bytes) entry.event()).data())
        .text(ISO_8859_1);
  }

  private String redact(Direction direction, String text) {
    return Arrays.stream(text.split("\0", -1))
        .map(
            message -> {
              boolean login = direction == Direction.TO_MOD && LOGIN.matcher(message).find();
              return MEMBER
                  .matcher(message)
                  .replaceAll(
                      member ->
                          Matcher.quoteReplacement(
                              message.substring(member.start(), member.start(2))
                                  + (login
                                      ? "*".repeat(member.group(2).length())
                                      : viewers
                                          ? replacement(direction, member.group(1), member.group(2))
                                          : member.group(2))));
            })
        .collect(joining("\0"));
  }

  private String replacement(Direction direction, String key, String value) {
    if (direction == Direction.TO_MOD) {
      return PERSONAL.matcher(key).matches() && !value.isEmpty() ? alias(value) : value;
    }
    if (PROTOCOL.matcher(key).matches()) {
      return value;
    }
    String text = value;
    for (String name :
        people.keySet().stream()
            .filter(name -> value.toLowerCase(Locale.ROOT).contains(name.toLowerCase(Locale.ROOT)))
            .sorted(Comparator.comparingInt(String::length).reversed())
            .toList()) {
      text =
          text.replaceAll(
              "(?i)(?<![A-Za-z0-9\\\\])" + Pattern.quote(name) + "(?![A-Za-z0-9])", alias(name));
    }
    // What is left beyond ASCII may be a name that the mod has escaped or garbled.
    return text.replaceAll("[\\x80-\\xFF]", "x")
        .replaceAll("(?<!\\\\)\\\\u\\p{XDigit}{4}", "xxxxxx");
  }

  /** Returns a stand-in of the same length, which is the same for the same text. */
  private String alias(String value) {
    int number = people.computeIfAbsent(value, key -> ++count);
    if (people.size() > REMEMBERED) {
      people.remove(people.keySet().iterator().next());
    }
    boolean digits = value.chars().allMatch(Character::isDigit);
    String name =
        (digits ? "9".repeat(value.length()) : "viewer".repeat(value.length()))
                .substring(0, value.length())
            + number;
    return name.substring(0, Math.max(0, 2 * value.length() - name.length()))
        + name.substring(Math.max(value.length(), name.length() - value.length()));
  }
}

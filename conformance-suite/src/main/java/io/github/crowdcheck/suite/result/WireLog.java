package io.github.crowdcheck.suite.result;

import static java.util.Objects.requireNonNull;

import io.github.crowdcheck.mock.cloud.message.CloudNote;
import io.github.crowdcheck.mock.cloud.openapi.OpenApi;
import io.github.crowdcheck.mock.transcript.ByteRun;
import io.github.crowdcheck.mock.transcript.Direction;
import io.github.crowdcheck.mock.transcript.Entry;
import io.github.crowdcheck.mock.transcript.Event;
import io.github.crowdcheck.mock.transcript.TypedNote;
import io.github.crowdcheck.suite.rules.Evidence;
import io.github.crowdcheck.suite.rules.RunNote;
import io.github.crowdcheck.suite.rules.RunNote.Mark;
import io.github.crowdcheck.suite.text.Visible;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the conversation as lines to show. If a scenario has too many, only its first and last
 * lines are kept. The transcript file has them all. Put a {@link MaskingFilter} in front of it.
 */
public final class WireLog implements Consumer<Entry> {
  private static final int HEAD = 400;
  private static final int TAIL = 200;
  private static final int MOST = 50_000;
  private static final int WIDTH = 1000;
  private static final int EXCERPT_LINES = 8;
  private static final int EXCERPT_WIDTH = 340;

  /**
   * An excerpt leaves out the cloud's echoes of answers, picture addresses, and most of each UUID.
   */
  private static final Pattern ECHO =
      Pattern.compile(
          "\\{\"domain\":\"\\w+\",\"type\":\"(effect-success|effect-refund|timed-effect-update)\"");

  private static final Pattern CLUTTER =
      Pattern.compile(
          ",\"image\":\"[^\"]*\"|(\\p{XDigit}{8})(?:-\\p{XDigit}{4}){3}-\\p{XDigit}{12}");
  private static final Pattern LONG_MASK = Pattern.compile("\\*{32,}");

  /** What to show for each kind of note. Other notes are not shown. */
  private static final List<Function<Entry, Optional<String>>> REMARKS =
      List.of(
          remarkOn(Mark.PAUSE, "the game is asked to pause"),
          remarkOn(Mark.RESUME, "the game is asked to resume"),
          remarkOn(Mark.MOD_LAUNCHED, "the mod is launched"),
          remarkOn(Mark.RECOVERY, "getting the mod ready; this is not judged"),
          remarkOn(Mark.EXPERIMENT_BEGAN, "an experiment begins, to find the cause"),
          remarkOn(Mark.QUIT, "the game is asked to quit"),
          remarkOn(RunNote.ModExited.class, exit -> "the mod exits with code " + exit.code()),
          remarkOn(CloudNote.Sale.class, sale -> "a viewer buys " + sale.effect()),
          remarkOn(CloudNote.Cancel.class, cancel -> "the service cancels " + cancel.request()),
          remarkOn(CloudNote.ClockMoved.class, moved -> "the service's clock is moved"),
          remarkOn(CloudNote.HandshakeRefused.class, note -> "a handshake is refused with 503"),
          remarkOn(CloudNote.TlsFailed.class, failed -> "tls failed: " + failed.message()),
          remarkOn(CloudNote.ProxyRefused.class, refused -> "proxy refused: " + refused.host()));

  /** One line. Its text is computed only when needed, because most lines are never shown. */
  public record Shown(Duration time, String who, Supplier<String> text) {
    Shown(Duration time, String who, String text) {
      this(time, who, () -> text);
    }

    String format(Duration origin, int width) {
      return String.format(
          Locale.ROOT,
          "%8.3f  %-10s  %s",
          time.minus(origin).toNanos() / 1e9,
          who,
          Visible.shortened(text.get(), width));
    }
  }

  private final NavigableMap<Long, Shown> lines = new TreeMap<>();
  private final Deque<Long> tail = new ArrayDeque<>();
  private boolean polling;
  private Event.@Nullable HttpAnswer lastPoll;
  private int inScenario;
  private long leftOut;

  @Override
  public synchronized void accept(Entry entry) {
    if (entry.is(RunNote.ScenarioBegan.class) && lines.size() < MOST) {
      inScenario = 0;
      leftOut = 0;
      tail.clear();
    }
    Shown line = show(entry);
    if (line == null) {
      return;
    }
    lines.put(entry.index(), line);
    if (++inScenario > HEAD) {
      tail.add(entry.index());
    }
    if (tail.size() > TAIL) {
      lines.remove(tail.removeFirst());
      lines.put(
          tail.getFirst(),
          new Shown(
              requireNonNull(lines.get(tail.getFirst())).time(),
              "",
              "(" + (++leftOut + 1) + " lines are only in transcript.jsonl)"));
    }
  }

  /** Returns the lines from one entry up to another, timed from the first. */
  public synchronized List<String> between(long from, long to) {
    return format(List.copyOf(lines.subMap(from, to).values()), WIDTH);
  }

  /** Hands over each line with its entry's index. */
  public synchronized void each(BiConsumer<Long, Shown> consumer) {
    lines.forEach(consumer);
  }

  /** Returns the few lines that show a finding. */
  public synchronized List<String> excerpt(Evidence evidence) {
    // A message is recorded after the bytes that carried it.
    long from = Objects.requireNonNullElse(lines.floorKey(evidence.from()), evidence.from());
    List<String> all =
        format(
            lines.subMap(from, true, Math.max(from, evidence.to()), true).values().stream()
                .filter(line -> !ECHO.matcher(line.text().get()).lookingAt())
                .map(
                    line ->
                        new Shown(
                            line.time(),
                            line.who(),
                            CLUTTER
                                .matcher(line.text().get())
                                .replaceAll(
                                    match -> match.group(1) == null ? "" : match.group(1) + "..")))
                .toList(),
            EXCERPT_WIDTH);
    if (all.size() <= EXCERPT_LINES + 1) {
      return all;
    }
    int half = EXCERPT_LINES / 2;
    return Stream.of(
            all.subList(0, half),
            List.of("          (" + (all.size() - EXCERPT_LINES) + " more lines)"),
            all.subList(all.size() - half, all.size()))
        .flatMap(List::stream)
        .toList();
  }

  private static List<String> format(List<Shown> shown, int width) {
    return shown.stream().map(line -> line.format(shown.get(0).time(), width)).toList();
  }

  /** If several polls in a row get the same answer, only the first is shown. */
  private @Nullable Shown showHttp(Entry entry) {
    if (entry.event() instanceof Event.HttpCall call) {
      polling = call.path().equals(OpenApi.QUEUES);
      return traffic(
          entry,
          Direction.FROM_MOD,
          Visible.line(call.method() + " " + call.target()) + " ",
          call.body());
    }
    Event.HttpAnswer answer = (Event.HttpAnswer) entry.event();
    if (polling && answer.equals(lastPoll)) {
      tail.remove(lines.pollLastEntry().getKey());
      inScenario--;
      return null;
    }
    lastPoll = polling ? answer : lastPoll;
    return traffic(
        entry,
        Direction.TO_MOD,
        answer.status() == 0 ? "(dropped)" : answer.status() + " ",
        answer.body());
  }

  private @Nullable Shown show(Entry entry) {
    Event event = entry.event();
    if (event instanceof Event.HttpCall || event instanceof Event.HttpAnswer) {
      return showHttp(entry);
    }
    if (event instanceof Event.Bytes bytes) {
      return traffic(entry, bytes.direction(), "", bytes.data());
    }
    if (event instanceof Event.Frame frame) {
      String kind =
          frame.opcode().equals("text") && frame.last() && frame.data().length() > 0
              ? ""
              : "(" + frame.opcode() + (frame.last() ? " frame) " : " frame, more follow) ");
      return traffic(entry, frame.direction(), kind, frame.data());
    }
    if (event instanceof Event.Connection change) {
      String subject = entry.connection() == 0 ? "" : "connection " + entry.connection() + " ";
      return remark(
          entry,
          subject
              + change.change().label().replace('-', ' ')
              + (change.detail().isEmpty() ? "" : ": " + change.detail()));
    }
    if (!(event instanceof Event.Note)) {
      return null;
    }
    return entry
        .note(RunNote.SideMessage.class)
        .map(
            message ->
                new Shown(
                    entry.time(),
                    message.fromKit() ? "kit -> side" : "side -> kit",
                    Visible.shortened(
                        Visible.line(message.channel() + ": " + message.text()), WIDTH)))
        .or(
            () ->
                entry
                    .note(RunNote.Applied.class)
                    .map(line -> new Shown(entry.time(), "game log", Visible.line(line.text()))))
        .or(() -> describeNote(entry).map(text -> remark(entry, text)))
        .orElse(null);
  }

  private static Optional<String> describeNote(Entry entry) {
    return REMARKS.stream().flatMap(remark -> remark.apply(entry).stream()).findFirst();
  }

  private static Function<Entry, Optional<String>> remarkOn(Mark mark, String text) {
    return entry -> entry.is(mark) ? Optional.of(text) : Optional.empty();
  }

  private static <T extends Record & TypedNote> Function<Entry, Optional<String>> remarkOn(
      Class<T> type, Function<T, String> text) {
    return entry -> entry.note(type).map(text);
  }

  private static Shown traffic(Entry entry, Direction direction, String kind, ByteRun data) {
    Supplier<String> text =
        () ->
            kind
                + Visible.shortened(
                    LONG_MASK.matcher(Visible.bytes(data)).replaceAll("********"), WIDTH - 20);
    String who = direction == Direction.TO_MOD ? "app -> mod" : "mod -> app";
    return data.length() <= WIDTH
        ? new Shown(entry.time(), who, text)
        : new Shown(entry.time(), who, text.get());
  }

  private static Shown remark(Entry entry, String text) {
    return new Shown(entry.time(), "", "(" + Visible.line(text) + ")");
  }
}

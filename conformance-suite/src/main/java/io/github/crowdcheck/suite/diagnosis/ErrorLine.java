package io.github.crowdcheck.suite.diagnosis;

import io.github.crowdcheck.suite.text.Visible;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** Finds the error in a game's output, and gives it in one line with the place that raised it. */
final class ErrorLine {
  private static final int MAX_MESSAGE = 200;
  private static final int MAX_FRAME = 140;

  /** Logs are other programs' text, so no pattern is run on more of a line than this. */
  private static final int MAX_LINE = 1000;

  /** How many lines may lie between a log's "Error" line, its exception, and the first frame. */
  private static final int NEARBY = 6;

  /** Tags such as "[Error : Unity Log]" or "[12:00:01]", and a date with a time. */
  private static final Pattern PREFIX =
      Pattern.compile("^(?:\\[[^\\]]*\\]:? ?|[\\d./-]{8,10}[ T][\\d:.,]{8,}Z? )+");

  private static final Pattern ERROR =
      Pattern.compile(
          "(?i)^(?!traceback|\\s).*(error|exception|fatal|panic|unexpected|invalid|fail|cannot"
              + "|attempt to|not found)");

  /** The name of an exception's class, or Lua's "file.lua:12: message". */
  private static final Pattern EXCEPTION =
      Pattern.compile(
          "\\w(?:Exception|Error)(?:$|:| \\[| \\(0x| \\(\\d)|(?:\\.lua|\"\\]):\\d+: (?!in )");

  /** A stack frame as .NET, Mono, Java and Node print it, then as Unity does, then as Lua does. */
  private static final Pattern FRAME =
      Pattern.compile(
          "^\\s*at \\S+.*[():]|^[\\w.+`<>]+[.:][\\w<>`|\\[\\]]+ ?\\(.*\\)(?: \\(at .*\\))?$"
              + "|^\\s*\\S.*:\\d+: in ");

  private static final String PYTHON_TRACEBACK = "Traceback (most recent call last)";
  private static final Pattern PYTHON_FRAME = Pattern.compile("^\\s+File \".*\", line \\d+");

  /** Quoted text. An apostrophe inside a word opens no quotation. */
  private static final Pattern QUOTED =
      Pattern.compile("\"(?:[^\"\\\\]|\\\\.)*+\"|(?<!\\w)'[^']*'");

  /** A quoted name, such as a missing key. It tells two errors apart. */
  private static final Pattern QUOTED_NAME = Pattern.compile(".[A-Za-z_][\\w.]+.");

  private static final Pattern ABOUT_A_NAME =
      Pattern.compile("(?i)key|field|propert|attribute|member|parameter|global|local");

  /** A JSON message that is printed without quotes, up to the frame. */
  private static final Pattern JSON = Pattern.compile("(?<=[\\s:])(?:\\{\"|\\[\\{).*?(?= \\| |$)");

  /** A GUID, a hexadecimal address or a number. Digits inside a name, as in Int32, are not one. */
  private static final Pattern NUMBER =
      Pattern.compile(
          "\\p{XDigit}{8}(?:-\\p{XDigit}{4}){3}-\\p{XDigit}{12}|0x\\p{XDigit}+"
              + "|(?<!\\w)-?\\d[\\d.,:TZ+-]*(?<=[\\dZ])");

  private ErrorLine() {}

  /**
   * Returns the first error in the output, or an empty string if there is none.
   *
   * @param crashed whether the game exited, in which case its last line is better than nothing
   */
  static String of(List<String> output, boolean crashed) {
    List<String> lines =
        output.stream()
            .filter(line -> !line.isBlank())
            .map(line -> Visible.shortened(line.stripTrailing(), MAX_LINE))
            .toList();
    for (int at = 0; at < lines.size(); at++) {
      String line = lines.get(at);
      if (line.contains(PYTHON_TRACEBACK) || isException(line) || ERROR.matcher(line).find()) {
        return exception(lines.subList(at, lines.size())).orElse(oneLine(line, ""));
      }
    }
    return crashed && !lines.isEmpty() ? oneLine(lines.get(lines.size() - 1), "") : "";
  }

  /**
   * Returns what stays the same between two occurrences of one error. The result is for comparing,
   * not for showing. It has no log prefix, numbers, ids or quoted input.
   */
  static String signature(String errorLine) {
    String text = withoutPrefix(errorLine.strip());
    text = JSON.matcher(text).replaceAll("_");
    text =
        QUOTED.matcher(text).replaceAll(quoted -> isName(quoted.group(), errorLine) ? "$0" : "_");
    return NUMBER.matcher(text).replaceAll("#");
  }

  /** A quoted word is input, unless the error is about a key or a member with that name. */
  private static boolean isName(String quoted, String errorLine) {
    return QUOTED_NAME.matcher(quoted).matches() && ABOUT_A_NAME.matcher(errorLine).find();
  }

  /** Returns the exception that is on the first line, or on one soon after it. */
  private static Optional<String> exception(List<String> lines) {
    for (int at = 0; at < Math.min(NEARBY, lines.size()); at++) {
      if (lines.get(at).contains(PYTHON_TRACEBACK)) {
        return python(lines.subList(at + 1, lines.size()));
      }
      boolean tracebackFollows =
          at + 1 < lines.size() && lines.get(at + 1).contains(PYTHON_TRACEBACK);
      if (isException(lines.get(at)) && !tracebackFollows) {
        return Optional.of(withFirstFrame(lines.subList(at, lines.size())));
      }
    }
    return Optional.of(withFirstFrame(lines));
  }

  /** Python prints its frames first, with the innermost last, and then the exception. */
  private static Optional<String> python(List<String> lines) {
    String frame = "";
    for (String line : lines) {
      String text = withoutPrefix(line);
      if (PYTHON_FRAME.matcher(text).find()) {
        frame = text.replace("\"", "").replaceFirst("File", "at");
      } else if (!text.startsWith(" ")) {
        return Optional.of(oneLine(text, frame));
      }
    }
    return Optional.empty();
  }

  /** .NET prints inner exceptions before the frames, and the first frame is the innermost one's. */
  private static String withFirstFrame(List<String> lines) {
    String message = innermost(lines.get(0));
    for (String line : lines.subList(1, Math.min(1 + NEARBY, lines.size()))) {
      if (isFrame(line)) {
        return oneLine(message, withoutPrefix(line));
      } else if (line.contains("---> ")) {
        message = innermost(line);
      } else if (isException(line)) {
        break;
      }
    }
    return oneLine(message, "");
  }

  private static String innermost(String line) {
    int arrow = line.lastIndexOf("---> ");
    return arrow < 0 ? line : line.substring(arrow + "---> ".length());
  }

  private static boolean isException(String line) {
    return EXCEPTION.matcher(line).find() && !isFrame(line);
  }

  private static boolean isFrame(String line) {
    return FRAME.matcher(withoutPrefix(line)).find();
  }

  private static String withoutPrefix(String line) {
    return PREFIX.matcher(line).replaceFirst("");
  }

  private static String oneLine(String message, String frame) {
    return Visible.shortened(message.strip(), MAX_MESSAGE)
        + (frame.isEmpty() ? "" : " | " + Visible.shortened(frame.strip(), MAX_FRAME));
  }
}

package io.github.crowdcheck.suite.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.crowdcheck.mock.transcript.ByteRun;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Makes any text safe for a terminal and for XML, by escaping control and invisible characters. */
public final class Visible {
  /** Stands for a NUL byte. */
  public static final String NUL = "␀";

  /** Each alternative ends at the place where a backslash disables the command. */
  private static final Pattern CI_COMMAND =
      Pattern.compile("(?im)^[\\h]*:(?=:)|##(?=(?:vso|teamcity)?\\[)|\\[(?=\\[ATTACHMENT\\|)");

  private Visible() {}

  /** Returns the text on one line, with control and invisible characters escaped. */
  public static String line(String text) {
    StringBuilder shown = new StringBuilder();
    text.codePoints().forEach(point -> shown.append(character(point)));
    return shown.toString();
  }

  /** Disables text that GitHub, Azure, TeamCity, Jenkins or GitLab would run as a command. */
  public static String inert(String text) {
    return CI_COMMAND.matcher(text).replaceAll("$0\\\\");
  }

  /** Returns bytes as UTF-8 text on one line, with invalid ones as {@code \xNN}. */
  public static String bytes(ByteRun run) {
    ByteBuffer in = ByteBuffer.wrap(run.toArray());
    CharBuffer out = CharBuffer.allocate(run.length());
    StringBuilder shown = new StringBuilder();
    while (in.hasRemaining()) {
      boolean invalid = UTF_8.newDecoder().decode(in, out.clear(), true).isError();
      shown.append(line(out.flip().toString()));
      if (invalid) {
        shown.append(String.format("\\x%02X", in.get()));
      }
    }
    return shown.toString();
  }

  /** Cuts the middle out of a long text, keeping its end, where a request's id and type are. */
  public static String shortened(String text, int length) {
    int points = text.codePointCount(0, text.length());
    if (points <= length) {
      return text;
    }
    int kept = length / 2;
    return text.substring(0, text.offsetByCodePoints(0, kept))
        + " ["
        + (points - 2 * kept)
        + " more] "
        + text.substring(text.offsetByCodePoints(text.length(), -kept));
  }

  private static String character(int point) {
    return switch (point) {
      case 0 -> NUL;
      case '\n' -> "\\n";
      case '\r' -> "\\r";
      case '\t' -> "\\t";
      case 0xFFFE, 0xFFFF -> escaped(point);
      default ->
          switch (Character.getType(point)) {
            case Character.CONTROL,
                Character.FORMAT,
                Character.SURROGATE,
                Character.LINE_SEPARATOR,
                Character.PARAGRAPH_SEPARATOR ->
                escaped(point);
            default -> Character.toString(point);
          };
    };
  }

  /** Returns the character as a backslash-u escape. */
  public static String escaped(int point) {
    return Character.toString(point)
        .chars()
        .mapToObj(unit -> String.format("\\u%04X", unit))
        .collect(Collectors.joining());
  }
}

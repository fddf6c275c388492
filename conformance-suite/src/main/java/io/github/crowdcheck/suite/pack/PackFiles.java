package io.github.crowdcheck.suite.pack;

import static java.util.Objects.requireNonNull;

import io.github.crowdcheck.suite.text.TextFiles;
import io.github.crowdcheck.suite.text.UsageException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A pack's file, with those beside it that hold its base classes, its other parts and the classes
 * that it takes values from. The line numbers continue from one file to the next.
 */
public final class PackFiles {
  private static final int MAX_SIBLINGS = 300;
  private static final int MAX_FILES_USED = 20;
  private static final Pattern CLASS = Pattern.compile("\\b(partial\\s+)?class\\s+(\\w+)");
  private static final Pattern NOT_CODE =
      Pattern.compile("(?m)//.*|^[ \\t]*(?:using(?!\\s+static)|namespace)\\b[^;{\\n]*");
  private static final Pattern ANOTHER_PACK = Pattern.compile("override\\s+Game\\s+Game\\b");

  private final NavigableMap<Integer, Path> byFirstLine = new TreeMap<>();
  private final List<String> texts = new ArrayList<>();
  private int lines;

  PackFiles(Path file, String text) {
    add(file, text);
  }

  /** Adds the C# files that the pack needs from its own folder. */
  PackFiles withSiblings() {
    Map<Path, String> siblings = siblings(byFirstLine.firstEntry().getValue());
    for (int next = 0; next < texts.size() && next < MAX_FILES_USED; next++) {
      String code = NOT_CODE.matcher(texts.get(next)).replaceAll("");
      for (Path sibling : List.copyOf(siblings.keySet())) {
        if (needs(code, requireNonNull(siblings.get(sibling)))) {
          add(sibling, requireNonNull(siblings.remove(sibling)));
        }
      }
    }
    return this;
  }

  List<String> texts() {
    return texts;
  }

  /** Returns {@code line 7} for a line of the pack's own file, or else {@code Base.cs, line 7}. */
  public String place(int line) {
    Map.Entry<Integer, Path> file = requireNonNull(byFirstLine.floorEntry(Math.max(1, line)));
    return (file.getKey() == 1 ? "" : file.getValue().getFileName() + ", ")
        + "line "
        + (line - file.getKey() + 1);
  }

  private void add(Path file, String text) {
    byFirstLine.put(lines + 1, file);
    texts.add(text);
    lines += 1 + (int) text.chars().filter(character -> character == '\n').count();
  }

  private boolean needs(String code, String sibling) {
    return CLASS
        .matcher(NOT_CODE.matcher(sibling).replaceAll(""))
        .results()
        .limit(MAX_SIBLINGS)
        .anyMatch(
            declared -> {
              String name = declared.group(2) + "\\b";
              if (texts.stream().anyMatch(text -> has(text, "\\bclass\\s+" + name))) {
                return declared.group(1) != null && has(code, "\\bpartial\\s+class\\s+" + name);
              }
              return has(code, "\\bclass\\s[^{:;]{1,300}:\\s*[\\w.]{0,200}\\b" + name)
                  || (has(
                          code,
                          "\\b" + name + "\\s*\\.|\\busing\\s+static\\s+[\\w.]{0,200}\\b" + name)
                      && !ANOTHER_PACK.matcher(sibling).find());
            });
  }

  private static boolean has(String text, String pattern) {
    return Pattern.compile(pattern).matcher(text).find();
  }

  /** Skips a file that cannot be read. The values that it would have given are listed as unread. */
  private static Map<Path, String> siblings(Path file) {
    Map<Path, String> siblings = new TreeMap<>();
    try (Stream<Path> files = Files.list(file.toAbsolutePath().resolveSibling(""))) {
      for (Path other :
          files
              .filter(
                  other ->
                      other.toString().toLowerCase(Locale.ROOT).endsWith(".cs")
                          && Files.isRegularFile(other))
              .filter(other -> !other.getFileName().equals(file.getFileName()))
              .sorted()
              .limit(MAX_SIBLINGS)
              .toList()) {
        try {
          siblings.put(other, TextFiles.read(other));
        } catch (UsageException unreadable) {
          // The others may be enough.
        }
      }
    } catch (IOException | UncheckedIOException unreadable) {
      // The pack's own file may be enough.
    }
    return siblings;
  }
}

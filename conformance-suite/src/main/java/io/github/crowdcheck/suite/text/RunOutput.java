package io.github.crowdcheck.suite.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The files that a run leaves in its folder. Each is recognised by its first bytes, whichever
 * release wrote it, so that a user's file of the same name is never replaced.
 */
public enum RunOutput {
  PAGE("index.html", "<title>CrowdCheck: "),
  JUNIT("junit.xml", "<testsuite name=\"CrowdCheck "),
  SUMMARY(
      "summary.json",
      "\\A\\{\\s*\"format\"\\s*:\\s*\\d+,[^{}]*\"connector\"\\s*:[^{}]*\"verdict\"\\s*:"),
  TRANSCRIPT("transcript.jsonl", "\\A\\{\"format\":\\d+,\"kind\":\"transcript\"");

  /** What the first line of a run's transcript says of it. */
  public static final String MADE_BY_A_RUN = "a run of CrowdCheck's mock against a mod";

  /** The key with which lint marks its copy of a recording. */
  public static final String COPIED_BY = "copied-by";

  private static final int HEAD = 4096;
  private static final int MAX_NAMES = 100;

  private final String usualName;
  private final Pattern sign;

  RunOutput(String usualName, String sign) {
    this.usualName = usualName;
    this.sign = Pattern.compile(sign);
  }

  public String usualName() {
    return usualName;
  }

  /** Returns the path to write to: the first name that no file of the user's has. */
  public Path in(Path folder) {
    return names(folder)
        .filter(file -> !Files.exists(file, LinkOption.NOFOLLOW_LINKS) || isOurs(file))
        .findFirst()
        .orElseThrow(
            () ->
                new UsageException(
                    "Every name for "
                        + usualName
                        + " is taken in "
                        + folder
                        + ". Choose another --out."));
  }

  /** Returns what earlier runs have left, under any of its names. */
  public List<Path> earlier(Path folder) {
    return names(folder).filter(this::isOurs).toList();
  }

  private Stream<Path> names(Path folder) {
    return IntStream.range(0, MAX_NAMES)
        .mapToObj(
            n ->
                folder.resolve(
                    (n == 0 ? "" : n == 1 ? "crowdcheck-" : "crowdcheck-" + n + "-") + usualName));
  }

  private boolean isOurs(Path file) {
    String head = head(file);
    // A recording of the user's is a transcript too.
    return sign.matcher(head).find()
        && (this != TRANSCRIPT
            || head.contains(MADE_BY_A_RUN)
            || head.contains("\"" + COPIED_BY + "\":")
            || SUMMARY.earlier(file.resolveSibling("")).stream()
                .map(RunOutput::head)
                .anyMatch(RunOutput::isOfAnOldLint));
  }

  /**
   * A lint that wrote no version into its summary did not mark its copy of the recording either.
   */
  private static boolean isOfAnOldLint(String summary) {
    return summary.contains("\"recording\"")
        && !summary.contains("\"version\"")
        && !summary.contains(TRANSCRIPT.usualName);
  }

  private static String head(Path file) {
    if (!Files.isRegularFile(file)) {
      return "";
    }
    try (InputStream in = Files.newInputStream(file)) {
      return new String(in.readNBytes(HEAD), UTF_8);
    } catch (IOException unreadable) {
      return "";
    }
  }
}

package io.github.crowdcheck.suite.settings;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.node.TextNode;
import io.github.crowdcheck.suite.pack.Pack;
import io.github.crowdcheck.suite.pack.Proposal;
import io.github.crowdcheck.suite.text.UsageException;
import java.io.File;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** Writes the crowdcheck.yaml that a new user starts with. */
public final class StarterFile {
  private static final Pattern PLAIN =
      Pattern.compile("(?!(?i:null|true|false|yes|no|on|off)$)\\w[\\w./-]*");

  private final Settings settings;
  private final StringBuilder text = new StringBuilder();

  private StarterFile(Settings settings) {
    this.settings = settings;
  }

  /**
   * Writes the file for settings that have a pack.
   *
   * @param force whether to replace a file that is there
   */
  public static void write(Settings settings, Path file, boolean force) {
    try {
      Files.writeString(
          file,
          text(settings, file.toAbsolutePath().resolveSibling("")),
          force ? StandardOpenOption.CREATE : StandardOpenOption.CREATE_NEW,
          StandardOpenOption.TRUNCATE_EXISTING);
    } catch (FileAlreadyExistsException e) {
      throw new UsageException(
          file + " is already there, and was left as it is. --force replaces it.", e);
    } catch (IOException e) {
      throw UsageException.cannot("write " + file, e);
    }
  }

  /** Returns the text for settings that have a pack, for a file in the given folder. */
  public static String text(Settings settings, Path folder) {
    return new StarterFile(settings)
        .write(settings.pack().orElseThrow(), folder.toAbsolutePath().normalize());
  }

  private String write(Pack pack, Path folder) {
    Path file = pack.file().toAbsolutePath().normalize();
    text.append("# CrowdCheck's settings. \"crowdcheck run --help\" lists the other keys.\n");
    // On Windows, no relative path leads to another drive.
    line(
        Option.PACK,
        List.of(
            (Objects.equals(file.getRoot(), folder.getRoot()) ? folder.relativize(file) : file)
                .toString()
                .replace(File.separatorChar, '/')));
    text.append(
        "\n"
            + "# Copied from the pack. A setting that you delete here is read from the pack at each"
            + " run.\n");
    Set<String> keys = new LinkedHashSet<>(List.of(Option.CONNECTOR.key()));
    keys.addAll(pack.settings().keySet());
    for (String key : keys) {
      Option option = Option.withKey(key).orElseThrow();
      settings.values().given(option).ifPresent(value -> line(option, value.texts()));
    }
    if (settings.values().given(Option.CONNECTOR).isEmpty()) {
      text.append("# connector: PubSub   # Not found in the pack.\n");
    } else if (settings.values().given(Option.PORT).isEmpty() && !settings.connector().cloud()) {
      text.append("# port: 58430   # Not found in the pack.\n");
    }
    if (pack.login()) {
      text.append("# password: 'the password that is set in the mod'\n");
    }
    text.append("\n# These really run in the game, many times. Check that they are harmless.\n");
    for (Option option : List.of(Option.INSTANT_EFFECT, Option.TIMED_EFFECT)) {
      Optional<Proposal> risky = settings.lastResort(option);
      if (settings.values().given(option).isPresent() && risky.isEmpty()) {
        line(option, settings.values().given(option).orElseThrow().texts());
      } else {
        text.append("# ")
            .append(option.key())
            .append(": CODE   # None looked safe.")
            .append(
                risky
                    .map(it -> " Until you name one, a run uses " + quoted(it.offer().code()) + ".")
                    .orElse(""))
            .append('\n');
      }
    }
    text.append(
        "\n"
            + "# Without a command, start the game by hand. Without game-control, pauses are not"
            + " tested.\n");
    if (settings.launched()) {
      line(Option.COMMAND, settings.command());
    } else {
      text.append("# command: [dotnet, bin/FakeGame.dll]\n");
    }
    return text.append("# game-control: prompt\n").toString();
  }

  private void line(Option option, List<String> values) {
    String joined = values.stream().map(StarterFile::quoted).collect(joining(", "));
    text.append(option.key())
        .append(": ")
        .append(
            option.takesList() && !(values.size() == 1 && option.label().equals("CODES"))
                ? "[" + joined + "]"
                : joined)
        .append('\n');
  }

  /** A JSON string is also a valid YAML string. */
  private static String quoted(String value) {
    return PLAIN.matcher(value).matches() ? value : TextNode.valueOf(value).toString();
  }
}

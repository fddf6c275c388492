package io.github.crowdcheck.suite.replay;

import static java.util.Objects.requireNonNull;

import io.github.crowdcheck.mock.transcript.TranscriptReader;
import io.github.crowdcheck.suite.settings.Connector;
import io.github.crowdcheck.suite.settings.Option;
import io.github.crowdcheck.suite.settings.OptionValue;
import io.github.crowdcheck.suite.settings.Settings;
import io.github.crowdcheck.suite.text.UsageException;
import io.github.crowdcheck.suite.text.Visible;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Finds recordings: the user's files, and those that ship with the kit. */
public final class Fixtures {
  private static final String BUNDLED = "/io/github/crowdcheck/fixtures/";

  private Fixtures() {}

  /** Returns the names of the bundled recordings. */
  public static List<String> bundled() {
    return Stream.concat(
            Arrays.stream(Connector.values()).map(connector -> "sample-" + connector.vendorName()),
            Stream.of(Connector.TCP_SERVER, Connector.TCP_CLIENT)
                .map(connector -> "library-" + connector.vendorName()))
        .toList();
  }

  /**
   * Returns the file if there is one, or else the bundled recording of that name, or else the file
   * all the same.
   */
  public static String resolve(Path folder, String name) {
    File file = new File(name).isAbsolute() ? new File(name) : new File(folder.toFile(), name);
    return !file.exists() && bundled().contains(name) ? name : file.getPath();
  }

  /**
   * Opens a file or a bundled recording.
   *
   * @throws UsageException if it is missing, is no transcript, or has a newer format
   */
  public static TranscriptReader open(String name) {
    try {
      return new TranscriptReader(
          bundled().contains(name) && !new File(name).exists()
              ? requireNonNull(Fixtures.class.getResourceAsStream(BUNDLED + name + ".jsonl"))
              : Files.newInputStream(Path.of(name)));
    } catch (IOException e) {
      throw UsageException.cannot("read " + name, e);
    } catch (InvalidPathException e) {
      throw new UsageException("\"" + Visible.line(name) + "\" is not a valid path.", e);
    }
  }

  /** Returns what a recording's first line says of the conversation. */
  public static Map<String, String> about(String name) {
    try (TranscriptReader reader = open(name)) {
      return reader.about();
    } catch (IOException e) {
      throw UsageException.cannot("read " + name, e);
    }
  }

  /** Returns the given options, and for the rest what the recording was made with. */
  public static Settings settings(String name, Map<Option, OptionValue> given) {
    Map<Option, OptionValue> values = new EnumMap<>(Option.class);
    about(name)
        .forEach(
            (key, value) ->
                Option.withKey(key)
                    .filter(Settings.OF_A_RECORDING::contains)
                    .ifPresent(
                        option ->
                            values.put(
                                option,
                                new OptionValue(
                                    List.of(value), name + ", line 1, " + key, Path.of("")))));
    values.putAll(given);
    return Settings.of(values);
  }

  public static String describe(String name, TranscriptReader.Damage damage) {
    return name
        + ", line "
        + damage.line()
        + " is damaged: "
        + damage.problem()
        + ". It was read up to there.";
  }
}

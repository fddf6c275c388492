package io.github.crowdcheck.suite.settings;

import io.github.crowdcheck.suite.text.Spelling;
import io.github.crowdcheck.suite.text.TextFiles;
import io.github.crowdcheck.suite.text.UsageException;
import io.github.crowdcheck.suite.text.Visible;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.commons.text.StringTokenizer;
import org.apache.commons.text.matcher.StringMatcherFactory;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.composer.Composer;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;
import org.yaml.snakeyaml.parser.ParserImpl;
import org.yaml.snakeyaml.reader.StreamReader;
import org.yaml.snakeyaml.resolver.Resolver;

/** Reads crowdcheck.yaml. Values stay text, so a password like {@code 0123} keeps its zero. */
public final class ConfigFile {
  public static final String DEFAULT_NAME = "crowdcheck.yaml";

  /** Text that is copied from a web page may have non-breaking spaces here, which YAML refuses. */
  private static final Pattern LINE_START = Pattern.compile("(?m)^\\h*(?:[\\w-]+:|-)?\\h*");

  private final Path file;

  private ConfigFile(Path file) {
    this.file = file;
  }

  /**
   * Returns the folder's settings file, with the ending .yaml or .yml, whether or not it exists.
   */
  public static Path in(Path folder) {
    Path usual = folder.resolve(DEFAULT_NAME);
    Path other = folder.resolve("crowdcheck.yml");
    if (Files.exists(usual) && Files.exists(other)) {
      throw new UsageException(
          "Both "
              + usual
              + " and "
              + other
              + " are there. Delete one, or choose one with --config.");
    }
    return Files.exists(other) ? other : usual;
  }

  public static Map<Option, OptionValue> read(Path file) {
    return new ConfigFile(file).read();
  }

  /** Returns the file's values with the overrides on top. */
  public static Map<Option, OptionValue> read(
      Path file, boolean required, Map<Option, OptionValue> overrides) {
    Map<Option, OptionValue> values =
        required || Files.exists(file) ? read(file) : new EnumMap<>(Option.class);
    if (checksAReproducer(overrides)) {
      // A baseline knows nothing of a reproducer, and the file's selection would leave it out.
      values
          .keySet()
          .removeAll(
              List.of(Option.SCENARIO, Option.FAILED, Option.BASELINE, Option.UPDATE_BASELINE));
    }
    if (overrides.containsKey(Option.SCENARIO)) {
      // A scenario that is named on the command line must run, whatever the file selects.
      values.remove(Option.TAGS);
      values.remove(Option.FAILED);
    }
    values.putAll(overrides);
    return values;
  }

  /** Whether the options are those of a cause's "check" line. */
  public static boolean checksAReproducer(Map<Option, OptionValue> given) {
    OptionValue tags = given.get(Option.TAGS);
    return given.containsKey(Option.FEATURES) && tags != null && tags.text().equals("@reproducer");
  }

  private Map<Option, OptionValue> read() {
    Map<Option, OptionValue> values = new EnumMap<>(Option.class);
    Node root = parse();
    if (root == null) {
      return values;
    }
    if (!(root instanceof MappingNode mapping)) {
      throw new UsageException(place(root) + ": expected lines of the form \"key: value\".");
    }
    Set<Option> seen = EnumSet.noneOf(Option.class);
    for (NodeTuple pair : mapping.getValue()) {
      Option option = option(pair.getKeyNode());
      String origin = place(pair.getKeyNode()) + ", " + option.key();
      if (!seen.add(option)) {
        throw new UsageException(origin + ": this key is given twice.");
      }
      List<String> texts = texts(option, pair.getValueNode(), origin);
      if (!texts.isEmpty()) {
        values.put(
            option,
            new OptionValue(
                texts, origin, Objects.requireNonNullElse(file.getParent(), Path.of(""))));
      }
    }
    return values;
  }

  private @Nullable Node parse() {
    LoaderOptions options = new LoaderOptions();
    StreamReader reader =
        new StreamReader(
            LINE_START
                .matcher(TextFiles.read(file))
                .replaceAll(start -> start.group().replace('\u00A0', ' ')));
    try {
      return new Composer(new ParserImpl(reader, options), new Resolver(), options).getSingleNode();
    } catch (MarkedYAMLException e) {
      // The library's own message quotes the line, which could hold the password.
      throw invalid(e.getProblemMark().getLine(), e.getProblem(), e);
    } catch (YAMLException e) {
      throw new UsageException(file + " is not valid YAML: " + e.getMessage(), e);
    } catch (RuntimeException e) {
      // For some bad tags and escapes, the library throws an exception without a line number.
      throw invalid(reader.getLine(), "a bad !tag or \\escape here or just above", e);
    }
  }

  private UsageException invalid(int lineFromZero, String problem, RuntimeException cause) {
    return new UsageException(
        file
            + ", line "
            + (lineFromZero + 1)
            + ": this is not valid YAML ("
            + Visible.line(problem)
            + "). Indent with spaces, and put a value that starts with @ or ! or holds a backslash"
            + " in 'single quotes'.",
        cause);
  }

  private Option option(Node key) {
    String name = key instanceof ScalarNode scalar ? scalar.getValue() : "";
    List<String> keys = Arrays.stream(Option.values()).map(Option::key).toList();
    return Option.withKey(name)
        .orElseThrow(
            () ->
                new UsageException(
                    place(key)
                        + ": unknown key \""
                        + Visible.line(name)
                        + "\"."
                        + Spelling.hint(name, keys)));
  }

  private static List<String> texts(Option option, Node value, String origin) {
    if (value instanceof ScalarNode scalar) {
      if (scalar.getTag().equals(Tag.NULL)) {
        return List.of();
      }
      return option == Option.COMMAND
          ? new StringTokenizer(text(scalar, origin))
              .setQuoteMatcher(StringMatcherFactory.INSTANCE.quoteMatcher())
              .getTokenList()
          : List.of(text(scalar, origin));
    }
    if (option.takesList()
        && value instanceof SequenceNode list
        && list.getValue().stream().allMatch(ScalarNode.class::isInstance)) {
      return list.getValue().stream().map(item -> text((ScalarNode) item, origin)).toList();
    }
    throw new UsageException(
        origin + ": expected one value" + (option.takesList() ? " or a list of values." : "."));
  }

  private static String text(ScalarNode scalar, String origin) {
    if (!scalar.getTag().startsWith(Tag.PREFIX)) {
      throw new UsageException(
          origin + ": YAML reads a leading ! as a tag. Put the value in 'single quotes'.");
    }
    return scalar.getValue();
  }

  private String place(Node node) {
    return file + ", line " + (node.getStartMark().getLine() + 1);
  }
}

package io.github.crowdcheck.suite.pack;

import io.github.crowdcheck.mock.pack.GamePack;
import io.github.crowdcheck.suite.text.TextFiles;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * What a pack file says.
 *
 * @param files tells which file a line is in, as a pack may have several
 * @param settings the settings, each under the key of its option
 * @param login whether the pack has the app log in
 * @param unread what could not be read, in the file's order
 */
public record Pack(
    Path file,
    PackFiles files,
    Map<String, Setting> settings,
    boolean login,
    GamePack effects,
    List<Unread> unread) {
  /** The key that marks an effect whose duration, quantity or parameters could not be read. */
  static final String INCOMPLETE = "crowdcheckIncomplete";

  static final String UNTESTABLE =
      "File, emulator and injection games cannot be tested: the Crowd Control app writes to their"
          + " files or their memory, so there is no network conversation to judge. CrowdCheck tests"
          + " SimpleTCP, WebSocket, PubSub and HTTP mods.";

  private static final Pattern OFF_THE_NETWORK =
      Pattern.compile(
          "(?i)(File|Inject\\w*|Process|Emulator|Lua|S?NES|N64|GB[AC]?|Genesis|SMS|Saturn|Dreamcast|GCN|Wii|N?DS|PS[X1-5P])"
              + "(Connector|(Effect)?Pack)?|\\w+EffectPack");

  /** A setting's values, as an option takes them. */
  public record Setting(int line, List<String> texts) {}

  /**
   * Something that only running the pack would show.
   *
   * @param cosmetic whether it only describes an effect, so that a run does not need it
   */
  public record Unread(int line, String what, boolean cosmetic) {
    public Unread(int line, String what) {
      this(line, what, false);
    }
  }

  public Pack {
    unread = unread.stream().distinct().sorted(Comparator.comparingInt(Unread::line)).toList();
  }

  /**
   * Reads a pack in C# or JSON.
   *
   * @throws UsageException if it is no pack, or not one for a supported connector
   */
  public static Pack read(Path file) {
    String text = TextFiles.read(file);
    return text.stripLeading().startsWith("{")
            || file.toString().toLowerCase(Locale.ROOT).endsWith(".json")
        ? JsonPack.read(file, text)
        : CSharpPack.read(file, text);
  }

  /** Whether nothing was left unread that could hide an effect. */
  public boolean readWhole() {
    return unread.stream().allMatch(Unread::cosmetic);
  }

  /** Returns the effects, in the pack's order. */
  public List<Offer> offers() {
    return effects.effects().entrySet().stream()
        .map(effect -> new Offer(effect.getKey(), effect.getValue()))
        .toList();
  }

  public Optional<Offer> offer(String code) {
    return Optional.ofNullable(effects.effects().get(code))
        .map(definition -> new Offer(code, definition));
  }

  /**
   * Whether a connector or a base class works on the game's files or memory instead of the network.
   */
  static boolean untestable(String name) {
    return OFF_THE_NETWORK.matcher(name).matches();
  }

  /** Translates a pack's name for a connector into the value of {@code --connector}. */
  static String connector(String name) {
    return name.toLowerCase(Locale.ROOT).startsWith("external")
        ? "PubSub"
        : name.equalsIgnoreCase("SimpleTCPConnector") ? "SimpleTCPServerConnector" : name;
  }
}

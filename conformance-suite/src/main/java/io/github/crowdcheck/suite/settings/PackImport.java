package io.github.crowdcheck.suite.settings;

import io.github.crowdcheck.suite.pack.Offer;
import io.github.crowdcheck.suite.pack.Pack;
import io.github.crowdcheck.suite.pack.Proposal;
import io.github.crowdcheck.suite.text.Spelling;
import io.github.crowdcheck.suite.text.UsageException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** Takes from a pack the settings that the user has not given, and lists notices about them. */
final class PackImport {
  private static final Pattern LOOPBACK = Pattern.compile("(?i)localhost|127(\\.\\d+){3}|::1");
  private static final int MAX_LISTED = 20;

  final Pack pack;
  final Map<Option, OptionValue> values = new EnumMap<>(Option.class);
  final List<String> notices = new ArrayList<>();
  final Set<Option> proposed = EnumSet.noneOf(Option.class);

  /** For each effect option, the effect that was picked although it may do harm. */
  final Map<Option, Proposal> lastResorts = new EnumMap<>(Option.class);

  private final List<Pack.Unread> unread;

  PackImport(Map<Option, OptionValue> given) {
    // This also checks the user's values before they are compared with the pack's.
    Path file = new OptionValues(given).get(Option.PACK, Path.class);
    pack = Pack.read(file);
    values.putAll(given);
    unread = new ArrayList<>(pack.unread());
    String game = pack.effects().name("");
    notices.add(
        file.getFileName()
            + ": "
            + (game.isEmpty() ? "" : game + ", ")
            + pack.offers().size()
            + (pack.offers().size() == 1 ? " effect" : " effects")
            + " ("
            + pack.offers().stream().filter(Offer::timed).count()
            + " timed).");
    pack.settings().forEach((key, setting) -> take(Option.withKey(key).orElseThrow(), setting));
    listUnread();
    if (pack.login() && !values.containsKey(Option.PASSWORD)) {
      notices.add("The pack has a login. Give the mod's password with --password.");
    }
    choose(Option.INSTANT_EFFECT, false);
    choose(Option.TIMED_EFFECT, true);
  }

  private void listUnread() {
    unread.sort(Comparator.comparing(Pack.Unread::cosmetic).thenComparingInt(Pack.Unread::line));
    unread.stream()
        .limit(MAX_LISTED)
        .forEach(item -> notice(item.line(), "cannot read " + item.what()));
    if (unread.size() > MAX_LISTED) {
      List<String> rest =
          unread.stream().skip(MAX_LISTED).map(item -> place(item.line())).distinct().toList();
      notices.add(
          "  and more on " + String.join(", ", rest).replaceAll("(?<=\\d), line", ",") + ".");
    }
    if (!unread.stream().allMatch(Pack.Unread::cosmetic)) {
      notices.add(
          "  An unread setting keeps its default until you give it. An unread effect is left out.");
    }
  }

  private void notice(int line, String text) {
    notices.add("  " + place(line) + ": " + text + (text.endsWith(".") ? "" : "."));
  }

  private String place(int line) {
    return pack.files().place(line);
  }

  private void take(Option option, Pack.Setting setting) {
    OptionValue value =
        new OptionValue(
            setting.texts(),
            pack.file() + ", " + place(setting.line()) + ", " + option.key(),
            Path.of(""));
    OptionValue own = values.get(option);
    if (option == Option.HOST && !LOOPBACK.matcher(value.text()).matches()) {
      // Only the user may open a port to the network, or connect to another machine.
      if (own == null) {
        notice(
            setting.line(),
            "the pack's host is "
                + value.text()
                + ". CrowdCheck stays on 127.0.0.1 unless --host says otherwise");
      }
    } else if (own != null) {
      if (!String.join(",", own.texts()).equalsIgnoreCase(String.join(",", value.texts()))) {
        notice(
            setting.line(),
            "the pack's %s is %s, which %s overrides"
                .formatted(option.key(), String.join(", ", value.texts()), own.origin()));
      }
    } else if (isUsable(option, value, setting.line())) {
      values.put(option, value);
    }
  }

  /**
   * An unknown name may be a constant from another file, so it is only listed as unread. An unknown
   * connector is an error, because nothing can run without one.
   */
  private boolean isUsable(Option option, OptionValue value, int line) {
    boolean required = option == Option.CONNECTOR;
    try {
      option
          .type()
          .parse(
              required
                  ? value
                  : new OptionValue(value.texts(), "the " + option.key(), value.base()));
      return true;
    } catch (UsageException e) {
      if (required) {
        throw e;
      }
      unread.add(new Pack.Unread(line, String.valueOf(e.getMessage())));
      return false;
    }
  }

  private void choose(Option option, boolean timed) {
    String kind = timed ? "timed" : "instant";
    OptionValue chosen = values.get(option);
    if (chosen != null) {
      for (String code : EffectCodes.of(chosen, Optional.of(pack))) {
        Optional<Offer> offer = pack.offer(code);
        notices.add(
            "The "
                + kind
                + " effect is "
                + offer.map(PackImport::shown).orElse(code)
                + (offer.isEmpty()
                    ? ", which is not in the pack."
                        + Spelling.hint(code, pack.effects().effects().keySet())
                    : offer.get().complete() && offer.get().timed() != timed
                        ? ", but in the pack it is " + (timed ? "instant." : "timed.")
                        : "."));
      }
      return;
    }
    propose(
        option,
        kind,
        Proposal.of(pack, timed),
        pack.offers().stream().anyMatch(offer -> offer.timed() == timed));
  }

  private void propose(Option option, String kind, List<Proposal> pool, boolean packHasAny) {
    if (pool.isEmpty()) {
      notices.add(
          packHasAny
              ? "No "
                  + kind
                  + " effect in the pack looks harmless, so none is proposed. "
                  + option.flag()
                  + " picks one."
              : "The pack has no " + kind + " effect.");
      return;
    }
    values.put(
        option, OptionValue.flag(option, pool.stream().map(it -> it.offer().code()).toList()));
    proposed.add(option);
    Proposal best = pool.get(0);
    if (!best.appraisal().harmless()) {
      lastResorts.put(option, best);
      notices.add(
          "No "
              + kind
              + " effect in the pack looks safe. Unless "
              + option.flag()
              + " picks one, a run uses the least risky one, "
              + shown(best.offer())
              + ", although "
              + best.appraisal().reason()
              + ".");
      return;
    }
    for (Proposal proposal : pool) {
      notices.add(
          (proposal.equals(best) ? "Proposed " + kind + " effect: " : "  If that is refused: ")
              + shown(proposal.offer())
              + ", as "
              + proposal.appraisal().reason()
              + ".");
    }
    notices.add("  It will really run, many times; " + option.flag() + " picks another.");
  }

  private static String shown(Offer offer) {
    return offer.code() + " (\"" + offer.name() + "\")";
  }
}

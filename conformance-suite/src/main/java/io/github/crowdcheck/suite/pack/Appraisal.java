package io.github.crowdcheck.suite.pack;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * How safe it is to trigger an effect a hundred times, judged by its name and description. The
 * safest comes first. An instant effect whose text gives no hint counts as risky, because most such
 * effects in published packs do harm.
 */
public enum Appraisal {
  ONLY_SHOWS(
      "it only shows or plays something",
      "sounds?|sfx|noise|honk|horn|bell|drum|siren|applause|fart|screech|jingle|music|song|soundtrack|message|say|chat|hello|hint|pop"
          + " ?up|toast"
          + "|confetti|fireworks?|sparkles?|bubbles|particles?|splatter|emotes?|wave|bow|dance|cheer|clap|laugh|taunt|salute|nod"
          + "|wink|whistle|sing|sneeze|bark|meow|quack|moo|cosmetics?|harmless"),
  CHANGES_LOOKS(
      "it only changes how things look",
      "(re)?colou?rs?|tint|rainbow|sepia|gr[ae]yscale|monochrome|pixel\\w*|blur\\w*|filter|visuals?|camera|zoom|fov|hud|ui|costume|outfit|skin|disco|flash|shake|toggle"
          + " lights?|big heads?|(red|orange|yellow|green|blue|purple|pink|white|black) player"),
  PROTECTS_PLAYER(
      "it only protects the player for a while",
      "invincib\\w+|invulnerab\\w+|god ?mode|(infinite|unlimited) \\w+"),
  MILD("it changes little", "jump|hop|fog|rainy?|weather|(shrink|grow|giant|tiny) player"),
  ENDS_BY_ITSELF("it ends by itself, and nothing in its name or description suggests harm", "\\w+"),
  MAY_STAY_IN_SAVE(
      "its change may stay in the save", "costumes?|outfits?|recolou?r|scheme|weather|rainy?|fog"),
  REFILL(
      "the game may refuse it when there is nothing to refill",
      "refill|restore|recharge|fill|feed|full (ammo|stamina|energy|mana)"),
  HEAL(
      "the game may refuse it at full health",
      "heal|(full|refill|restore|fill)( all)? (health|hearts?)"),
  UNCLEAR("its name and description do not show what it does", ""),
  NOT_ON_SALE("the pack does not sell it by default", ""),
  CONDITIONAL(
      "it works only in some states of the game",
      "only (works|when|if|while|during|in|available)|(works|available) only|requires?|must|if"
          + " (the|you|there|they|a)|when (the|you|there|they)|disables? the \\w+ effect|turn("
          + " \\w+)? (on|off)|lights (on|off)|open|close|revive|respawn"),
  TIMED_IN_WORDS(
      "its name or description says that it lasts a while",
      "\\d+ ?(s|secs?|seconds?|mins?|minutes?)|(a|one|two|few|several)"
          + " (seconds?|minutes?)|timed|^disables?|temporar\\w+|for a (short )?(while|time)"),
  CHANGES_SAVE(
      "it may change the save for good",
      "gives?|send|deliver|grant|add|stock|unlock\\w*|upgrade|hire|buy|place|plant|build|money|cash|gold|coins?|xp|experience|level|skills?|quota|prices?|inventory|enable|abilit(y|ies)|advance|rollback"),
  HARMS(
      "it may harm the player",
      "\\d+ ?%? (health|hp)|(one|low|half|halve)"
          + " (health|hp|heart)|launch|fling|throw|shove|yank|ragdoll|starve|deplete|jail|fall|lava|fire|bleed\\w*|drown\\w*|drunk|sudden|curse\\w*|\\w*storm\\w*|earthquake|lightning|meteors?|attacks?|fakeout|gravity|no"
          + " ?clip|fly|flight"),
  PLATFORM_EVENT(
      "it belongs to an event of the streaming platform",
      "hype|^event|raid|subscri\\w+|donation|tiktok|twitch"),
  DESTRUCTIVE(
      "it may do lasting harm",
      "kill\\w*|die|dies|death|dead\\w*|ohko|ko|damage|hurt|poison|burn|ignite|explo\\w+|bomb\\w*|nuke|destroy|delete|erase|wipe|remove|take|steal|drop|lose|clear|empty|drain|downgrade|break|reset|restart|quit|exit|crash|kick|ban|save|load|teleport|warp|spawn|summon|enem\\w+|boss|one"
          + " hit|game over"
          + "|skip|win|end|sell|swap|shuffle|down|lowers?|less|reduces?|decreases?|max|permanent\\w*|forever");

  /** The words of {@link #DESTRUCTIVE} that also suggest harm when they are in a description. */
  private static final Pattern HARM_WORDS =
      Pattern.compile(
          "(?i)\\b(kill\\w*|die|dies|death|damages?|hurts?|poison\\w*|explo\\w+|destroys?|deletes?|spawns?|teleports?|permanent\\w*|crash\\w*)\\b");

  private final String reason;
  private final Pattern words;

  Appraisal(String reason, String words) {
    this.reason = reason;
    this.words = Pattern.compile(words.isEmpty() ? "(?!)" : "(?i)\\b(" + words + ")\\b");
  }

  public String reason() {
    return reason;
  }

  /** Whether a modder is likely to accept it. */
  public boolean harmless() {
    return compareTo(ENDS_BY_ITSELF) <= 0;
  }

  static Appraisal of(Offer offer) {
    JsonNode definition = offer.definition();
    String label = spaced(offer.name()) + " " + spaced(offer.code());
    String name = offer.name() + " " + label;
    String about = definition.path("description").asText() + " " + definition.path("note").asText();
    String category = spaced(definition.path("category").toString());
    if (DESTRUCTIVE.isIn(label)) {
      return DESTRUCTIVE;
    }
    if (PLATFORM_EVENT.isIn(spaced(offer.code())) || PLATFORM_EVENT.isIn(name)) {
      return PLATFORM_EVENT;
    }
    boolean protects = offer.timed() && PROTECTS_PLAYER.isIn(label);
    if (HARMS.isIn(name)
        || (!protects && HARM_WORDS.matcher(about + " " + category).find())
        || definition.at("/alignment/morality").asDouble() < 0) {
      return HARMS;
    }
    if (!protects
        && (CHANGES_SAVE.isIn(label) || (!offer.timed() && CHANGES_SAVE.isIn(category)))) {
      return CHANGES_SAVE;
    }
    if (!offer.timed() && TIMED_IN_WORDS.isIn(name + " " + about)) {
      return TIMED_IN_WORDS;
    }
    if (CONDITIONAL.isIn(label)
        || CONDITIONAL.isIn(about.replaceAll("(?i)\\b(open|close)\\b", ""))) {
      return CONDITIONAL;
    }
    if (Stream.of("inactive", "hidden", "unavailable", "admin")
        .anyMatch(flag -> definition.path(flag).asBoolean())) {
      return NOT_ON_SALE;
    }
    return (offer.timed()
            ? Stream.of(ONLY_SHOWS, CHANGES_LOOKS, PROTECTS_PLAYER, MILD, ENDS_BY_ITSELF)
            : Stream.of(ONLY_SHOWS, MAY_STAY_IN_SAVE, CHANGES_LOOKS, MILD, HEAL, REFILL))
        .filter(
            candidate ->
                candidate.isIn(label)
                    || ((candidate == ONLY_SHOWS || (candidate == CHANGES_LOOKS && offer.timed()))
                        && candidate.isIn(category))
                    || (candidate == ONLY_SHOWS
                        && about.matches(
                            "(?is).*\\b(harmless|cosmetic|plays? (an? |the )?(\\w+ )?sound).*")))
        .findFirst()
        .orElse(UNCLEAR);
  }

  private boolean isIn(String text) {
    return words.matcher(text).find();
  }

  /** Separates the words of a name such as {@code giveAmmo_10}. */
  private static String spaced(String text) {
    return text.replaceAll("(?<=\\p{Ll})(?=\\p{Lu})|[_\\-\\d]", " ");
  }
}

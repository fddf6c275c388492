package io.github.crowdcheck.suite.pack;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Comparator;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Picks effects that look harmless, going by their words. It cannot know, so the user is always
 * shown the choice.
 */
public final class Proposal {
  private static final Pattern HARMFUL =
      words(
          "kill\\w*|die|dies|death|dead\\w*|ohko|ko|damage|hurt|poison|burn|ignite|explo\\w+|bomb\\w*|nuke|destroy|delete|erase|wipe|remove|take|steal|drop|lose|clear|empty|drain|downgrade|break|reset|restart|quit|exit|crash|kick|ban|save|load|teleport|warp|spawn|summon|enem\\w+|boss|one"
              + " hit|game"
              + " over|skip|win|end|sell|swap|shuffle|down|lowers?|less|reduces?|decreases?|max|permanent\\w*|forever");
  private static final Pattern KIND =
      words(
          "heal|health|refill|restore|message|say|chat|hint|sound|honk|emote|confetti|cosmetic|colou?r|tint|rainbow|hud|camera|zoom|blur|filter|invincib\\w+|invulnerab\\w+|shield");
  private static final Pattern MILD =
      words(
          "speed|fast|slow|jump|ammo|stamina|energy|coins?|fog|rain|weather|big|small|giant|tiny");

  private Proposal() {}

  /** Returns the most harmless-looking instant or timed effect, or nothing if all look harmful. */
  public static Optional<Offer> of(Pack pack, boolean timed) {
    return pack.offers().stream()
        .filter(
            offer ->
                offer.timed() == timed
                    && offer.complete()
                    && !offer.disabled()
                    && !HARMFUL.matcher(label(offer)).find())
        .min(
            Comparator.comparingInt(Proposal::doubt)
                .thenComparingLong(offer -> offer.definition().path("price").asLong()));
  }

  private static int doubt(Offer offer) {
    JsonNode definition = offer.definition();
    return (KIND.matcher(label(offer)).find() ? 0 : MILD.matcher(label(offer)).find() ? 3 : 6)
        + (HARMFUL.matcher(definition.path("description").asText()).find()
                || definition.at("/alignment/morality").asDouble() < 0
            ? 7
            : 0)
        + (Stream.of("inactive", "hidden", "unavailable", "admin")
                .anyMatch(flag -> definition.path(flag).asBoolean())
            ? 7
            : 0)
        + (definition.path("parameters").isEmpty() ? 0 : 4)
        + (definition.has("quantity") ? 1 : 0);
  }

  private static String label(Offer offer) {
    return (offer.name() + " " + offer.code()).replaceAll("(?<=\\p{Ll})(?=\\p{Lu})|[_\\-\\d]", " ");
  }

  private static Pattern words(String alternatives) {
    return Pattern.compile("(?i)\\b(" + alternatives + ")\\b");
  }
}

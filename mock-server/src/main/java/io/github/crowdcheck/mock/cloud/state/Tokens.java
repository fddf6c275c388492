package io.github.crowdcheck.mock.cloud.state;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.JWSHeader;
import com.nimbusds.jose.JWSObject;
import com.nimbusds.jose.Payload;
import com.nimbusds.jose.crypto.MACSigner;
import com.nimbusds.jose.crypto.MACVerifier;
import io.github.crowdcheck.mock.cloud.message.Body;
import io.github.crowdcheck.mock.cloud.message.Refusal;
import java.text.ParseException;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/**
 * Issues and checks JWTs. A token holds all that is known of it, so it stays valid from one run to
 * the next.
 */
public final class Tokens {
  /** Official clients reject a token with under eight hours left. */
  private static final Duration LIFE = Duration.ofHours(24);

  /** Not a secret: these tokens open nothing but the mock, and must work in any copy of it. */
  private static final byte[] KEY = "CrowdCheck signs its mock tokens with this.".getBytes(UTF_8);

  private static final Pattern NOT_PLAIN = Pattern.compile("[^ -=@-}]");
  private static final int JTI_BODY = 24;

  private final Journal journal;
  private final CloudSettings settings;
  private final Faults faults;
  private final Map<String, Token> seen = new HashMap<>();
  private final Set<String> revoked = new HashSet<>();

  Tokens(Journal journal, CloudSettings settings, Faults faults) {
    this.faults = faults;
    this.journal = journal;
    this.settings = settings;
  }

  String issue(@Nullable Player player, String appId, List<String> scopes, List<String> packs) {
    long expires = journal.now().plus(LIFE).getEpochSecond();
    // An extension names only the jti, so that carries the player, the scopes and the expiry too.
    int granted =
        scopes.stream()
            .distinct()
            .mapToInt(Token.ALL_SCOPES::indexOf)
            .filter(bit -> bit >= 0)
            .map(bit -> 1 << bit)
            .sum();
    String body =
        "jti-"
            + Ids.encode(expires, 8)
            + Ids.encode(player == null ? 0 : player.number(), 4)
            + Ids.encode(granted, 2)
            + Ids.random(6);
    ObjectNode claims =
        Body.object()
            .put("type", player == null ? "app" : "user")
            .put("jti", body + checkDigits(body));
    if (player != null) {
      claims
          .put("ccUID", player.ccUid())
          .put("originID", player.originId())
          .put("profileType", "twitch")
          .put("name", player.name())
          .put("exp", expires)
          .putArray("roles");
    }
    if (!appId.isEmpty()) {
      ObjectNode app = claims.putObject("app").put("appID", appId);
      app.set("scopes", Body.array(scopes));
      app.set("packs", Body.array(packs.isEmpty() ? List.of(settings.packIdToUse()) : packs));
    }
    remember(claims.put("ver", "1:2"));
    if (player != null) {
      faults
          .nextStatedLife()
          .ifPresent(life -> claims.put("exp", journal.now().plus(life).getEpochSecond()));
    }
    return sign(faults.usesUrlAlphabet() ? inUrlAlphabet(claims) : inPlainAlphabet(claims));
  }

  /** Returns what the token grants, or refuses it. */
  public Token verify(String text) {
    try {
      JWSObject jwt = JWSObject.parse(text);
      JsonNode claims = Body.orMissing(jwt.getPayload().toString());
      if (jwt.getHeader().getAlgorithm().equals(JWSAlgorithm.HS256)
          && jwt.verify(new MACVerifier(KEY))) {
        return live(remember(claims));
      }
      if (claims.isObject() && !isOurs(claims.path("jti").asText())) {
        throw foreign();
      }
    } catch (ParseException | JOSEException e) {
      // Refused below.
    }
    throw new Refusal(
        Refusal.Reason.BAD_TOKEN,
        text.isBlank() ? "The token is empty" : "The token is not the one that was issued");
  }

  /** Returns a new token in place of the one with the id. */
  public String extend(String jti) {
    if (!isOurs(jti)) {
      throw foreign();
    }
    Token old = live(Objects.requireNonNullElseGet(seen.get(jti), () -> fromJti(jti)));
    return issue(
        old.user("token:extend", Refusal.Reason.NOT_GRANTED),
        old.appId(),
        old.scopes(),
        old.packs());
  }

  /** Revokes the token for the rest of this run. */
  public void revoke(Token token) {
    revoked.add(token.jti());
  }

  /** Returns how many user tokens have been issued or presented. */
  public long users() {
    return seen.values().stream().filter(token -> token.player() != null).count();
  }

  /** Has every user token so far expire now. */
  public void expireUsers() {
    seen.replaceAll(
        (jti, token) ->
            token.player() == null
                ? token
                : new Token(
                    jti,
                    token.player(),
                    token.appId(),
                    token.scopes(),
                    token.packs(),
                    Instant.EPOCH));
  }

  private Token live(Token token) {
    if (revoked.contains(token.jti()) || !journal.now().isBefore(token.expires())) {
      throw new Refusal(
          Refusal.Reason.EXPIRED_TOKEN,
          revoked.contains(token.jti()) ? "The token has been revoked" : "The token has expired");
    }
    return token;
  }

  private Token remember(JsonNode claims) {
    return seen.computeIfAbsent(
        claims.path("jti").asText(),
        jti -> {
          JsonNode app = claims.path("app");
          List<String> packs =
              Body.optionalTexts(app, "packs")
                  .filter(named -> !named.equals(List.of(settings.packIdToUse())))
                  .orElse(List.of());
          return new Token(
              jti,
              Player.withId(claims.path("ccUID").asText()).orElse(null),
              app.path("appID").asText(),
              Body.optionalTexts(app, "scopes").orElse(Token.ALL_SCOPES),
              packs,
              claims.has("exp") ? Instant.ofEpochSecond(claims.get("exp").asLong()) : Instant.MAX);
        });
  }

  private Token fromJti(String jti) {
    int player = (int) Ids.decode(jti.substring(12, 16));
    long granted = Ids.decode(jti.substring(16, 18));
    return new Token(
        jti,
        player == 0 ? null : new Player(player),
        settings.appIdToUse(),
        Token.ALL_SCOPES.stream()
            .filter(scope -> (granted >> Token.ALL_SCOPES.indexOf(scope) & 1) == 1)
            .toList(),
        List.of(),
        Instant.ofEpochSecond(Ids.decode(jti.substring(4, 12))));
  }

  private static boolean isOurs(String jti) {
    return jti.length() > JTI_BODY
        && jti.substring(JTI_BODY).equals(checkDigits(jti.substring(0, JTI_BODY)));
  }

  private static String checkDigits(String body) {
    CRC32 sum = new CRC32();
    sum.update(body.getBytes(UTF_8));
    return Ids.encode(sum.getValue(), 6);
  }

  private static Refusal foreign() {
    return new Refusal(Refusal.Reason.FOREIGN_TOKEN, "The token was not issued here");
  }

  /**
   * Some clients decode the claims as standard Base64, so they must need no padding, '-' or '_'.
   */
  private static String inPlainAlphabet(ObjectNode claims) {
    String json =
        NOT_PLAIN
            .matcher(claims.toString())
            .replaceAll(
                match ->
                    match
                        .group()
                        .chars()
                        .mapToObj(unit -> String.format("\\\\u%04x", unit))
                        .collect(joining()));
    return padded(json, 0);
  }

  /** Returns claims that are written with '-' and '_', and would need padding. */
  private static String inUrlAlphabet(ObjectNode claims) {
    return padded(inPlainAlphabet(claims).replaceFirst("}$", ",\"nonce\":\"~~~???\"}"), 1);
  }

  /** Adds spaces until the length leaves that remainder in threes. */
  private static String padded(String json, int remainder) {
    return "{" + " ".repeat(Math.floorMod(remainder - json.length(), 3)) + json.substring(1);
  }

  private static String sign(String claims) {
    JWSObject jwt = new JWSObject(new JWSHeader(JWSAlgorithm.HS256), new Payload(claims));
    try {
      jwt.sign(new MACSigner(KEY));
    } catch (JOSEException e) {
      throw new IllegalStateException(e);
    }
    return jwt.serialize();
  }
}

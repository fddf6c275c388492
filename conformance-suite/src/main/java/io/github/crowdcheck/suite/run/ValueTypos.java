package io.github.crowdcheck.suite.run;

import io.github.crowdcheck.mock.cloud.rpc.RpcStatus;
import io.github.crowdcheck.mock.simpletcp.message.Spellings;
import io.github.crowdcheck.suite.catalog.Scenario;
import io.github.crowdcheck.suite.catalog.Scenario.StepLine;
import io.github.crowdcheck.suite.pack.Pack;
import io.github.crowdcheck.suite.settings.Settings;
import io.github.crowdcheck.suite.steps.MessageSteps;
import io.github.crowdcheck.suite.text.Spelling;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds misspelt statuses and effects in steps. The mod would be blamed for them. */
final class ValueTypos {
  private static final Pattern ANSWERED =
      Pattern.compile("the purchase is answered [\"'](.*)[\"']");
  private static final Pattern STATE = Pattern.compile("the game's state is [\"'](.*)[\"']");
  private static final Pattern EXPECTED = Pattern.compile("the mod (sends|does not send) .*");
  private static final Pattern MEMBER =
      Pattern.compile(
          "(?i)\"(?:\\$?[\\w.\\[\\]]*\\.)?(status|type|state|idType|messageID)\"\\s*(?::\\s*\"| is"
              + " \"?)([a-z][\\w ]*)(?:\"|$)");
  private static final Pattern EFFECT =
      Pattern.compile("(?:the (?:pack's )?effect|the menu shows) \"([^\"]+)\"");
  private static final Pattern REFUSAL =
      Pattern.compile(
          "(?is)the mod refuses .*|(the purchase is answered|the mod"
              + " sends).*(refused|fail|unavailable|retry|notReady|status\"\\s*(:|is)\\s*\"?[123]\\b).*");
  private static final List<String> MENU_STATUSES =
      List.of("menuVisible", "menuHidden", "menuAvailable", "menuUnavailable");

  private final Settings settings;
  private final Scenario scenario;
  private final Typos typos;

  ValueTypos(Settings settings, Scenario scenario, Typos typos) {
    this.settings = settings;
    this.scenario = scenario;
    this.typos = typos;
  }

  void report() {
    for (StepLine step : scenario.steps()) {
      Matcher answered = ANSWERED.matcher(step.text());
      Matcher state = STATE.matcher(step.text());
      if (answered.matches()) {
        Stream.of(answered.group(1).split(",", -1))
            .forEach(name -> require(step, name.strip(), "an answer", MessageSteps.ANSWERS));
      } else if (state.matches()) {
        require(step, state.group(1), "a game state", Spellings.names("state"));
      } else if (EXPECTED.matcher(step.text()).matches()) {
        MEMBER
            .matcher(step.text() + step.argument())
            .results()
            .forEach(member -> checkMember(step, member.group(1), member.group(2)));
      }
      Matcher code = EFFECT.matcher(step.text());
      while (settings.pack().isPresent() && code.find()) {
        checkCode(step, settings.pack().get(), code.group(1));
      }
    }
  }

  private void require(StepLine step, String name, String what, List<String> valid) {
    if (valid.stream().noneMatch(name::equalsIgnoreCase)) {
      String hint = Spelling.hint(name, valid);
      String advice = hint.isEmpty() ? " Choose from " + String.join(", ", valid) + "." : hint;
      add(true, step, "\"" + name + "\" is not " + what + "." + advice);
    }
  }

  /** A name that is far from every valid one may be on purpose, so it gets only a notice. */
  private void checkMember(StepLine step, String key, String name) {
    boolean status = key.equalsIgnoreCase("status");
    List<String> valid =
        !settings.connector().cloud()
            ? Spellings.names(key)
            : status
                ? Stream.concat(
                        Arrays.stream(RpcStatus.values()).map(RpcStatus::label),
                        MENU_STATUSES.stream())
                    .toList()
                : List.of();
    if (!valid.isEmpty() && valid.stream().noneMatch(name.strip()::equalsIgnoreCase)) {
      // A key such as "type" also occurs inside the mod's own data.
      boolean own =
          status
              || (step.text() + step.argument())
                  .matches("(?is)[^{]*(\\{[^{]*|\\[.*)?\"" + key + "\".*");
      if (own) {
        String problem =
            "\"%s\" is not a %s on %s.".formatted(name, key, settings.connector().vendorName());
        add(Spelling.near(name, valid).isPresent(), step, problem + Spelling.hint(name, valid));
      }
    }
  }

  private void checkCode(StepLine step, Pack pack, String code) {
    List<String> known =
        pack.offers().stream()
            .flatMap(
                offer ->
                    step.text().startsWith("the menu")
                        ? Stream.concat(Stream.of(offer.code()), offer.shelves().stream())
                        : Stream.of(offer.code()))
            .toList();
    if (known.contains(code)) {
      return;
    }
    Optional<String> near = Spelling.near(code, known);
    boolean expectsRefusal =
        scenario.steps().stream()
            .anyMatch(other -> REFUSAL.matcher(other.text() + other.argument()).matches());
    add(
        near.isPresent()
            && pack.readWhole()
            && !pack.effects().allowsCustomEffects()
            && !expectsRefusal,
        step,
        "%s has no effect \"%s\".".formatted(pack.file().getFileName(), code)
            + near.map(meant -> " Did you mean " + meant + "?").orElse(""));
  }

  private void add(boolean certain, StepLine step, String problem) {
    typos.add(certain, scenario.file(), step.line(), problem);
  }
}

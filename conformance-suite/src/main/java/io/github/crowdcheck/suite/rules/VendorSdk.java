package io.github.crowdcheck.suite.rules;

import io.github.crowdcheck.mock.transcript.Event;
import java.util.Optional;
import java.util.Set;

/**
 * A client library from the vendor. A rule that the library itself breaks has it as a property. A
 * game's author cannot fix such a fault, so it only warns.
 */
public enum VendorSdk implements Rule.Property {
  UNITY("Unity SDK", "cloud-parameters"),
  RUST("plugin for Rust servers");

  private final String product;

  @SuppressWarnings("ImmutableEnumChecker") // Set.of makes an immutable set.
  private final Set<String> failingScenarios;

  VendorSdk(String product, String... failingScenarios) {
    this.product = product;
    this.failingScenarios = Set.of(failingScenarios);
  }

  /** Returns the library that alone makes such a call, if there is one. */
  static Optional<VendorSdk> behind(Event.HttpCall call) {
    if (!call.header("x-gameid").isEmpty()) {
      return Optional.of(UNITY);
    }
    return call.path().equals("/auth/application/instance") ? Optional.of(RUST) : Optional.empty();
  }

  /** Returns the finding as the library's own, if it is. */
  Finding claim(Finding finding) {
    Rule rule = finding.rule();
    if (!rule.has(this)
        && !(rule.symptom() && failingScenarios.contains(finding.evidence().scope().scenario()))) {
      return finding;
    }
    return new Finding(
        new Rule(
            rule.id(),
            Level.SHOULD,
            "In the vendor's " + product + ": " + rule.title(),
            rule.requirement(),
            rule.source(),
            "nothing in your game; look for a newer "
                + product
                + ", or ask the vendor to "
                + rule.fix(),
            rule.properties(),
            null),
        Level.SHOULD,
        finding.expected(),
        finding.actual(),
        finding.evidence(),
        finding.count());
  }
}

package io.github.crowdcheck.suite.pack;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/**
 * An effect that may be suitable for a run, and why. Only its text is judged, so the user is always
 * shown the choice.
 */
public record Proposal(Offer offer, Appraisal appraisal) {
  private static final int MAX_PROPOSED = 3;

  /**
   * Returns the best few of the pack's instant or timed effects. If none looks harmless, that is
   * the least risky one, or nothing if all look destructive.
   */
  public static List<Proposal> of(Pack pack, boolean timed) {
    List<Proposal> ranked =
        pack.offers().stream()
            .filter(offer -> offer.timed() == timed && offer.complete() && !offer.disabled())
            .map(offer -> new Proposal(offer, Appraisal.of(offer)))
            .filter(proposal -> proposal.appraisal != Appraisal.DESTRUCTIVE)
            .sorted(
                Comparator.comparing((Proposal proposal) -> !proposal.appraisal.harmless())
                    .thenComparing(Proposal::hasParameters)
                    .thenComparing(Proposal::appraisal)
                    .thenComparing(proposal -> proposal.offer.definition().has("quantity"))
                    .thenComparingLong(
                        proposal -> proposal.offer.definition().path("price").asLong()))
            .toList();
    return Stream.concat(
            ranked.stream().limit(1),
            ranked.stream().skip(1).filter(other -> other.isFallbackFor(ranked.get(0))))
        .limit(MAX_PROPOSED)
        .toList();
  }

  /** An effect with a weak reason is a fallback only if the best effect has the same reason. */
  private boolean isFallbackFor(Proposal best) {
    return appraisal.harmless()
        && !hasParameters()
        && (appraisal.compareTo(Appraisal.MILD) < 0 || appraisal == best.appraisal);
  }

  private boolean hasParameters() {
    return !offer.definition().path("parameters").isEmpty();
  }
}

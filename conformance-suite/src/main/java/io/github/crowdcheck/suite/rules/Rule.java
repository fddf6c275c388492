package io.github.crowdcheck.suite.rules;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One requirement on a mod.
 *
 * @param title what was seen of a mod that breaks it; the heading of a cause
 * @param source the vendor's page and section, or the observed behaviour, that it is based on
 * @param cloud the rule as worded for PubSub and HTTP, if SimpleTCP has it too
 */
public record Rule(
    String id,
    Level level,
    String title,
    String requirement,
    String source,
    String fix,
    Set<Property> properties,
    @Nullable Rule cloud) {
  /** A fact about a rule, such as a {@link Flag} or the {@link Remedy} that shows its fix. */
  public interface Property {}

  /** How a rule's findings are weighed. */
  public enum Flag implements Property {
    /** Many faults look like this, so the rule's own fix is only a last resort. */
    SYMPTOM,
    /** The mod may have failed on its input, so the diagnosis looks for the trigger. */
    STOPPED,
    /** An exit or a corrupt message. It only warns if unusual input caused it. */
    GRAVE,
    /** One hitch, death or change of level would explain it, so it has to repeat. */
    MAY_BE_CHANCE,
    /** The app tolerates it, and a mod that does it once does it on every message. */
    HABIT,
    /** A request got no answer in time. {@link Hides#SILENCE} hides such a finding. */
    SILENCE,
    /** A symptom whose trigger is unknown follows from this rule, if the mod breaks both. */
    EXPLAINS_SYMPTOMS,
    /** It rests on behaviour of the service that the vendor's guides do not describe. */
    INFERRED
  }

  /** Which findings about an order are hidden by this rule's finding about the same order. */
  public enum Hides implements Property {
    /** Those that say that the order got no answer, because this rule explains why. */
    SILENCE,
    /** Those about its answers from now on, or the lack of them. They would repeat this fault. */
    LIFE_CYCLE
  }

  private record SameFixAs(String rule) implements Property {}

  private record FollowsFrom(String rule) implements Property {}

  public static Rule must(String id, String title, String requirement, String source, String fix) {
    return new Rule(id, Level.MUST, title, requirement, source, fix, Set.of(), null);
  }

  public static Rule should(
      String id, String title, String requirement, String source, String fix) {
    return new Rule(id, Level.SHOULD, title, requirement, source, fix, Set.of(), null);
  }

  public Rule with(Property... more) {
    Set<Property> all = new HashSet<>(properties);
    all.addAll(List.of(more));
    Rule inCloud = cloud == null ? null : cloud.with(more);
    return new Rule(id, level, title, requirement, source, fix, Set.copyOf(all), inCloud);
  }

  /** Declares that one change fixes this rule and the other. */
  public Rule sameFixAs(Rule other) {
    return with(new SameFixAs(other.fixId()));
  }

  /** Declares that a mod which breaks both rules only has to fix the other. */
  public Rule followingFrom(Rule other) {
    return with(new FollowsFrom(other.id));
  }

  /** Returns the rule with another title, for a finding that looked different. */
  public Rule titled(String seen) {
    return new Rule(id, level, seen, requirement, source, fix, properties, cloud);
  }

  public Rule asSymptom() {
    return with(Flag.SYMPTOM);
  }

  /** Gives the cloud connectors their own source and fix. */
  public Rule inCloud(String cloudSource, String cloudFix) {
    return inCloud(requirement, cloudSource, cloudFix);
  }

  public Rule inCloud(String cloudRequirement, String cloudSource, String cloudFix) {
    Rule inCloud =
        new Rule(id, level, title, cloudRequirement, cloudSource, cloudFix, properties, null);
    return new Rule(id, level, title, requirement, source, fix, properties, inCloud);
  }

  /** Returns the wording for the cloud connectors. */
  public Rule forCloud() {
    return cloud == null ? this : cloud;
  }

  public boolean has(Property property) {
    return properties.contains(property);
  }

  public boolean symptom() {
    return has(Flag.SYMPTOM);
  }

  /** Returns the source as it is shown, which says if the service's behaviour is inferred. */
  public String citation() {
    return has(Flag.INFERRED) ? source + " (the service's behaviour is inferred)" : source;
  }

  /** Whether breaking the other rule is the same failure. Every silence is one. */
  public boolean failsLike(Rule other) {
    return id.equals(other.id)
        || (symptom() && other.symptom() && fixId().equals(other.fixId()))
        || (has(Flag.SILENCE) && other.has(Flag.SILENCE));
  }

  /** Returns an id that is the same for all rules that one change fixes. */
  public String fixId() {
    return property(SameFixAs.class).map(SameFixAs::rule).orElse(id);
  }

  /** Returns the id of the rule that explains this one, if a mod breaks both. */
  public Optional<String> followsFrom() {
    return property(FollowsFrom.class).map(FollowsFrom::rule);
  }

  public Optional<Remedy> remedy() {
    return property(Remedy.class);
  }

  private <T extends Property> Optional<T> property(Class<T> type) {
    return properties.stream().filter(type::isInstance).map(type::cast).findAny();
  }
}

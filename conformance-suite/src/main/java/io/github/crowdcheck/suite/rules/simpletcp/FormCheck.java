package io.github.crowdcheck.suite.rules.simpletcp;

import static io.github.crowdcheck.suite.rules.Rule.Flag.GRAVE;
import static io.github.crowdcheck.suite.rules.Rule.Flag.HABIT;

import io.github.crowdcheck.mock.simpletcp.message.Irregularity.Kind;
import io.github.crowdcheck.mock.simpletcp.message.Reading;
import io.github.crowdcheck.mock.simpletcp.message.ResponseParser;
import io.github.crowdcheck.mock.transcript.Entry;
import io.github.crowdcheck.suite.rules.Evidence;
import io.github.crowdcheck.suite.rules.Findings;
import io.github.crowdcheck.suite.rules.Remedy;
import io.github.crowdcheck.suite.rules.Rule;
import io.github.crowdcheck.suite.rules.Sources;
import java.util.List;
import java.util.Set;

/** The irregularities that the parser found within a message. */
record FormCheck(Findings findings) implements MessageCheck {
  /** A rule, the irregularities that break it, and what was expected instead. */
  private record Form(Set<Kind> kinds, String expected, Rule rule) {}

  private static final Rule LOWER_CASE =
      Rule.must(
              "type-key-lower-case",
              "The mod spells \"type\" with a capital letter",
              "the \"type\" key is in lower case",
              Sources.PARSER + ", dispatches on the exact key",
              "make the JSON serializer write camelCase keys")
          .with(Remedy.SENDING);

  static final Rule IS_JSON =
      Rule.must(
              "message-is-json",
              "The mod sends a message that is not valid JSON",
              "every message is a JSON object",
              Sources.PROTOCOL,
              "build messages with a JSON library, which escapes quotes and backslashes in names."
                  + " Do not write a byte-order mark")
          .with(GRAVE, Remedy.SENDING);
  static final Rule ENCODING =
      Rule.must(
              "text-encoding",
              "The mod sends text in the wrong encoding",
              "messages are in the pack's encoding, UTF-8 by default",
              Sources.CONNECTION_METHODS,
              "choose UTF-8 explicitly when you convert text to bytes, and never cut text in the"
                  + " middle of a character")
          .with(GRAVE, Remedy.SENDING);
  static final Rule STANDARD_JSON =
      Rule.should(
              "standard-json",
              "The mod's JSON is not standard",
              "JSON has no single quotes, bare keys, comments, trailing commas or raw"
                  + " control characters",
              Sources.PARSER + ", tolerates these",
              "build messages with a JSON library")
          .with(HABIT, Remedy.SENDING);
  static final Rule TYPE_DEFINED =
      Rule.must(
          "type-defined",
          "The mod sends a \"type\" that the app does not know",
          "\"type\" is a response type that the app parses",
          Sources.RESPONSE_TYPES,
          "answer effects with type 0, whatever the request's type was");
  static final Rule TYPE_PRESENT =
      Rule.should(
              "type-present",
              "The mod's messages have no \"type\"",
              "every message has a \"type\"",
              Sources.RESPONSES,
              "add \"type\":0 to effect responses")
          .with(HABIT, Remedy.SENDING);
  static final Rule ID_READABLE =
      Rule.must(
              "id-is-uint32",
              "The mod sends an id that the app cannot read",
              "\"id\" is an unsigned 32-bit integer",
              Sources.RESPONSES,
              "keep the request's id in an unsigned 32-bit or a 64-bit integer, and send it"
                  + " back unchanged")
          .with(Remedy.PARSING);
  static final Rule STATUS_DEFINED =
      Rule.must(
          "status-defined",
          "The mod sends a status that does not exist",
          "\"status\" is one of the defined numbers or names",
          Sources.STATUSES,
          "answer with Success (0), Failure (1), Unavailable (2) or Retry (3)");
  static final Rule STATUS_PRESENT =
      Rule.should(
              "status-present",
              "The mod's answers have no \"status\"",
              "every effect response and menu update has a \"status\"",
              Sources.RESPONSES,
              "always write \"status\". Without it, even a failure counts as Success, and the"
                  + " viewer is not refunded")
          .with(HABIT, Remedy.SENDING);
  static final Rule UNSIGNED =
      Rule.should(
              "codes-unsigned",
              "The mod writes codes as signed bytes",
              "type numbers run from 0 to 255",
              Sources.PARSER + ", cuts other numbers to a byte",
              "write the codes from an int or an unsigned byte: 255, not -1")
          .with(HABIT);
  static final Rule READABLE =
      Rule.must(
          "fields-readable",
          "The mod sends a value that makes the app drop the message",
          "every field has a value that the app's parser accepts",
          Sources.PARSER + ", rejects the whole message",
          "give each field its documented type. If a field has no value, leave it out instead of"
              + " writing null");
  static final Rule AS_DOCUMENTED =
      Rule.should(
              "fields-as-documented",
              "The mod's keys or values are not as documented",
              "keys and values have their documented spelling and type",
              Sources.RESPONSES,
              "write keys in camelCase, write numbers as integers without quotes, and use only"
                  + " defined enum values")
          .with(HABIT)
          .followingFrom(LOWER_CASE);

  private static final List<Form> FORMS =
      List.of(
          new Form(Set.of(Kind.NOT_JSON), "a JSON object", IS_JSON),
          new Form(Set.of(Kind.BAD_ENCODING), "valid text", ENCODING),
          new Form(Set.of(Kind.LOOSE_JSON), "standard JSON", STANDARD_JSON),
          new Form(
              Set.of(Kind.TYPE_UNKNOWN),
              "a response type, such as 0 for an effect response",
              TYPE_DEFINED),
          new Form(Set.of(Kind.TYPE_MISREAD), "the key \"type\"", LOWER_CASE),
          new Form(Set.of(Kind.TYPE_MISSING), "a \"type\"", TYPE_PRESENT),
          new Form(
              Set.of(Kind.ID_UNREADABLE), "an id from 0 to " + ResponseParser.MAX_ID, ID_READABLE),
          new Form(
              Set.of(Kind.STATUS_UNREADABLE, Kind.STATUS_UNDEFINED),
              "a defined status",
              STATUS_DEFINED),
          new Form(Set.of(Kind.STATUS_MISSING), "a \"status\"", STATUS_PRESENT),
          new Form(Set.of(Kind.WRAPPED_NUMBER), "a number from 0 to 255", UNSIGNED),
          new Form(
              Set.of(Kind.FIELD_UNREADABLE),
              "a value that the app can read, or it drops the whole message",
              READABLE),
          new Form(Set.of(Kind.LOOSE_FIELD), "the documented key and type", AS_DOCUMENTED));

  @Override
  public void onResponse(Entry entry, Reading reading, Evidence evidence) {
    if (reading.irregularities().isEmpty()) {
      return;
    }
    for (Form form : FORMS) {
      reading.irregularities().stream()
          .filter(irregularity -> form.kinds().contains(irregularity.kind()))
          // A misread message lacks a status only because it never was an effect response.
          .filter(
              irregularity ->
                  irregularity.kind() == Kind.TYPE_MISREAD || !reading.has(Kind.TYPE_MISREAD))
          .findFirst()
          .ifPresent(
              irregularity ->
                  findings.report(form.rule(), evidence, form.expected(), irregularity.detail()));
    }
  }
}

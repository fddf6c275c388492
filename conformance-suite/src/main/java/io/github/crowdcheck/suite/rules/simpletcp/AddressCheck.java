package io.github.crowdcheck.suite.rules.simpletcp;

import static io.github.crowdcheck.suite.rules.Rule.Flag.STOPPED;
import static io.github.crowdcheck.suite.rules.Rule.Flag.SYMPTOM;

import com.fasterxml.jackson.databind.JsonNode;
import io.github.crowdcheck.mock.simpletcp.message.EffectStatus;
import io.github.crowdcheck.mock.simpletcp.message.Irregularity;
import io.github.crowdcheck.mock.simpletcp.message.Reading;
import io.github.crowdcheck.mock.simpletcp.message.RequestType;
import io.github.crowdcheck.mock.simpletcp.message.Response;
import io.github.crowdcheck.mock.simpletcp.message.WireEnum;
import io.github.crowdcheck.mock.transcript.Entry;
import io.github.crowdcheck.suite.rules.Evidence;
import io.github.crowdcheck.suite.rules.Findings;
import io.github.crowdcheck.suite.rules.Remedy;
import io.github.crowdcheck.suite.rules.Rule;
import io.github.crowdcheck.suite.rules.Rule.Hides;
import io.github.crowdcheck.suite.rules.RunNote;
import io.github.crowdcheck.suite.rules.Sources;
import io.github.crowdcheck.suite.rules.effect.Order;
import io.github.crowdcheck.suite.rules.effect.Orders;
import io.github.crowdcheck.suite.rules.effect.Reply;
import io.github.crowdcheck.suite.text.Visible;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Whether each response answers something that asked for an answer. */
final class AddressCheck implements MessageCheck {
  static final Rule ID_MATCHES =
      Rule.must(
              "response-id-matches",
              "The mod answers under the wrong id",
              "every response about a request carries that request's id",
              Sources.RESPONSE_TYPES,
              "copy the request's top-level \"id\" into every response about it, including Paused,"
                  + " Resumed and Finished")
          .with(STOPPED, SYMPTOM, Remedy.PARSING, Hides.SILENCE);
  static final Rule ONLY_EFFECTS =
      Rule.should(
              "only-effects-answered",
              "The mod answers messages that are not effects",
              "effect responses are sent only for Test, Start and Stop",
              Sources.PROTOCOL,
              "check \"type\" first, and treat only 0, 1 and 2 as effects")
          .with(Remedy.TYPES);
  static final Rule DATA =
      Rule.should(
          "data-response-matches",
          "The mod's data response does not match the request",
          "a data response repeats its request's id and key",
          "Observed: the vendor's BepInEx example plugin",
          "copy \"id\" and \"key\" from the data request");

  private static final int REMEMBERED = 10_000;

  /** A request that is not an effect. */
  private record Other(int type, String key, Evidence evidence) {}

  private final Findings findings;
  private final Orders orders;
  private final Map<Long, Other> others = new LinkedHashMap<>();

  /**
   * Responses with id 0 that came while a request waited. If the request gets no other answer, they
   * were meant for it.
   */
  private final Map<Order, Entry> suspects = new HashMap<>();

  AddressCheck(Findings findings, Orders orders) {
    this.findings = findings;
    this.orders = orders;
  }

  @Override
  public void onEntry(Entry entry) {
    entry.note(RunNote.Input.class).ifPresent(note -> others.remove(0L));
  }

  @Override
  public void onRequest(Entry entry, int type, JsonNode request) {
    if (WireEnum.byCode(RequestType.values(), type).filter(RequestType::isEffect).isEmpty()) {
      others.put(
          request.path("id").asLong(),
          new Other(type, request.path("key").asText(), findings.at(entry)));
      if (others.size() > REMEMBERED) {
        others.remove(others.keySet().iterator().next());
      }
    }
  }

  @Override
  public void onResponse(Entry entry, Reading reading, Evidence evidence) {
    if (reading.response() instanceof Response.DataResponse data) {
      checkData(entry, data, evidence);
    } else if (reading.response() instanceof Response.EffectResponse answer
        && answer.status().answer().isPresent()
        && !reading.has(Irregularity.Kind.TYPE_MISREAD)
        && orders.find(String.valueOf(answer.id())).isEmpty()
        // A mod may announce by itself that it is not ready.
        && !(answer.id() == 0 && answer.status() == EffectStatus.NOT_READY)) {
      checkUnordered(entry, answer, evidence);
    }
  }

  private void checkUnordered(Entry entry, Response.EffectResponse answer, Evidence evidence) {
    Other other = others.get(answer.id());
    List<Order> pending = orders.pending();
    if (other != null) {
      // Refusing a type that the mod has never heard of, or anything before login, is reasonable.
      WireEnum.byCode(RequestType.values(), other.type())
          .filter(type -> answer.status() != EffectStatus.NOT_READY)
          .ifPresent(
              type ->
                  findings.report(
                      ONLY_EFFECTS,
                      other.evidence().through(entry),
                      "no effect response to " + type.described(),
                      answer.status().described() + " under id " + answer.id()));
    } else if (answer.id() != 0 || answer.status().answer().orElseThrow().timed()) {
      Optional<Order> meant =
          pending.stream()
              .findFirst()
              .filter(order -> !answer.status().answer().orElseThrow().timed());
      if (meant.isPresent()) {
        pending.forEach(order -> order.affectedBy(ID_MATCHES));
      }
      findings.report(
          ID_MATCHES,
          meant.map(order -> order.through(entry)).orElse(evidence),
          meant.map(order -> "id " + order.id()).orElse("the id of the Start request"),
          answer.status().label() + " under id " + answer.id() + ", which no request had");
    } else if (pending.isEmpty()) {
      reportStray(evidence);
    } else {
      suspects.putIfAbsent(
          pending.stream()
              .filter(order -> !suspects.containsKey(order))
              .findFirst()
              .orElse(pending.get(0)),
          entry);
    }
  }

  @Override
  public void onReply(Order order, Reply reply) {
    Entry suspect = suspects.remove(order);
    if (suspect != null) {
      reportStray(order.through(suspect));
    }
  }

  @Override
  public void onOverdue(Order order, Entry now) {
    Entry suspect = suspects.remove(order);
    if (suspect != null) {

      order.report(ID_MATCHES, suspect, "id " + order.id(), "an answer with id 0 or no id");
    }
  }

  private void reportStray(Evidence evidence) {
    findings.report(
        ONLY_EFFECTS,
        evidence,
        "no effect response without a request",
        "a response with id 0 or no id");
  }

  private void checkData(Entry entry, Response.DataResponse data, Evidence evidence) {
    Other asked = others.get(data.id());
    if (asked == null || asked.type() != RequestType.DATA_REQUEST.code()) {
      if (data.id() != 0) { // Id 0 marks a value that the game offers by itself.
        findings.report(DATA, evidence, "the id of a data request", "id " + data.id());
      }
    } else if (!asked.key().equalsIgnoreCase(data.key())) {
      findings.report(
          DATA,
          asked.evidence().through(entry),
          "the key \"" + asked.key() + "\"",
          data.key().isEmpty() ? "no key" : "\"" + Visible.shortened(data.key(), 80) + "\"");
    }
  }
}

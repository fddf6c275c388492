package io.github.crowdcheck.suite.rules.simpletcp;

import io.github.crowdcheck.mock.simpletcp.message.EffectStatus;
import io.github.crowdcheck.mock.simpletcp.message.Irregularity;
import io.github.crowdcheck.mock.simpletcp.message.Reading;
import io.github.crowdcheck.mock.simpletcp.message.Response;
import io.github.crowdcheck.mock.transcript.Entry;
import io.github.crowdcheck.suite.rules.Evidence;
import io.github.crowdcheck.suite.rules.Findings;
import io.github.crowdcheck.suite.rules.Remedy;
import io.github.crowdcheck.suite.rules.Rule;
import io.github.crowdcheck.suite.rules.Rule.Hides;
import io.github.crowdcheck.suite.rules.Sources;
import io.github.crowdcheck.suite.rules.effect.Order;
import io.github.crowdcheck.suite.rules.effect.Orders;
import java.util.Optional;

/** Whether a defined status suits the message that carries it. */
record StatusCheck(Findings findings, Orders orders) implements MessageCheck {
  static final Rule NOT_INTERNAL =
      Rule.must(
              "status-not-internal",
              "The mod sends a status that only the app may use",
              "a mod never sends Queue (4) or Running (5), which are for the app's internal use",
              Sources.STATUSES,
              "send Success (0) with \"timeRemaining\" when a timed effect begins, and Retry (3)"
                  + " when it cannot begin yet")
          .with(Remedy.STARTING);
  static final Rule CLASS =
      Rule.must(
              "status-fits-type",
              "The mod mixes up answers and menu updates",
              "effect responses carry statuses 0 to 10 or 255, and menu updates 128 to 131",
              Sources.STATUSES,
              "use type 0 to answer a request, whatever the request's type was. Use type 1 to"
                  + " change the menu")
          .with(Hides.LIFE_CYCLE);
  static final Rule RESERVED =
      Rule.should(
          "status-not-reserved",
          "The mod sends the obsolete status 160",
          "status 160 is not sent",
          Sources.PARSER + ", where RemoteScheduled moved from 160 to 10 in March 2025",
          "send RemoteScheduled as 10, or by name");
  static final Rule MENU_TARGET =
      Rule.should(
          "menu-update-has-target",
          "The mod sends a menu update that names no effect",
          "a menu update names what it changes",
          Sources.RESPONSE_TYPES,
          "list the effect codes in \"ids\", as an array of strings");

  @Override
  public void onResponse(Entry entry, Reading reading, Evidence evidence) {
    if (reading.has(Irregularity.Kind.TYPE_MISREAD)) {
      return;
    }
    if (reading.response() instanceof Response.EffectResponse answer) {
      EffectStatus status = answer.status();
      if (status == EffectStatus.QUEUE || status == EffectStatus.RUNNING) {
        findings.report(NOT_INTERNAL, evidence, "a status meant for mods", status.described());
      } else if (status == EffectStatus.RESERVED0) {
        findings.report(
            RESERVED,
            evidence,
            EffectStatus.REMOTE_SCHEDULED.described(),
            "160, which is now reserved");
      } else if (status.isMenu()) {
        findings.report(
            CLASS,
            evidence,
            "type 1 with a menu status",
            status.described() + " in an effect response");
      }
    } else if (reading.response() instanceof Response.MenuUpdate update
        && update.status() != EffectStatus.UNDEFINED) {
      checkMenu(entry, update, evidence);
    }
  }

  private void checkMenu(Entry entry, Response.MenuUpdate update, Evidence evidence) {
    Optional<Order> meant = orders.find(String.valueOf(update.id()));
    if (update.status() == EffectStatus.NOT_READY && meant.isEmpty()) {
      return; // A system status, which the documentation ties to no type.
    }
    if (!update.status().isMenu()) {
      meant.ifPresent(order -> order.affectedBy(CLASS));
      findings.report(
          CLASS,
          meant.map(order -> order.through(entry)).orElse(evidence),
          meant.isPresent()
              ? "type 0 on the answer to id " + update.id()
              : "a status from 128 to 131",
          update.status().described() + " in a menu update (type 1)");
    } else if (update.ids().isEmpty()) {
      findings.report(
          MENU_TARGET,
          evidence,
          "\"ids\" or \"code\"",
          update.status().described() + " with neither key");
    }
  }
}

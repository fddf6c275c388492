package io.github.crowdcheck.suite.report;

import static io.github.crowdcheck.suite.report.Html.text;
import static java.util.stream.Collectors.joining;

import io.github.crowdcheck.suite.result.Cause;
import io.github.crowdcheck.suite.result.Result;
import io.github.crowdcheck.suite.result.RunResult;
import io.github.crowdcheck.suite.result.ScenarioResult;
import io.github.crowdcheck.suite.result.Verdict;
import io.github.crowdcheck.suite.rules.Finding;
import io.github.crowdcheck.suite.rules.Remedy;
import io.github.crowdcheck.suite.text.Durations;
import io.github.crowdcheck.suite.text.Release;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** The report's first screen: the verdict, the ranked causes, and what was not tested. */
final class Overview {
  /** How many of a cause's scenarios are named before the rest are folded away. */
  private static final int NAMED = 3;

  private final RunResult run;
  private final Map<String, String> pages;

  /**
   * Prepares it.
   *
   * @param pages Allure's id of each scenario's page, by the scenario's id
   */
  Overview(RunResult run, Map<String, String> pages) {
    this.run = run;
    this.pages = pages;
  }

  String html() {
    String findings =
        run.causes().isEmpty()
            ? ""
            : "<h2>"
                + text(run.causesInWords())
                + "</h2>"
                + run.causes().stream().map(this::cause).collect(joining());
    String caveats = Caveats.of(run).stream().map(Overview::caveats).collect(joining());
    // Without a cause or a verdict, why the run fell short is the news.
    boolean caveatsLead = findings.isEmpty() && run.verdict() == Verdict.INCOMPLETE;
    return "<div id=\"overview\">"
        + verdict()
        + "<main>"
        + (caveatsLead ? caveats : findings.isEmpty() ? passed() : findings)
        + "</main><aside>"
        + (caveatsLead ? passed() : caveats)
        + "</aside></div>";
  }

  private String verdict() {
    String tone =
        switch (run.verdict()) {
          case CONFORMS -> run.causes().isEmpty() ? "PASSES" : "WARNS";
          case FAILS -> "FAILS";
          case INCOMPLETE -> "BLOCKED";
        };
    return "<header class=\""
        + tone
        + "\"><h1>"
        + text(run.verdictInWords())
        + (run.interrupted()
            ? " The run was interrupted."
            : run.partial() && run.verdict() == Verdict.FAILS ? " The run is incomplete." : "")
        + "</h1><p><a href=\"#suites\">"
        + run.tally()
        + (run.skippedForCauses() == 0 ? "" : " (" + run.skippedForCauses() + " for these causes)")
        + "</a> &middot; "
        + text(run.connector())
        + " &middot; "
        + Durations.seconds(run.time())
        + " &middot; CrowdCheck "
        + text(Release.VERSION)
        + "</p></header>";
  }

  private String cause(Cause cause) {
    Finding finding = cause.first().finding();
    String picture = cause.first().timeline().map(TimelineSvg::of).orElse("");
    boolean excerpt = cause.breaks().isEmpty() && picture.isEmpty();
    return "<details class=\"cause "
        + cause.label()
        + (cause.known() ? "\">" : "\" open>")
        + "<summary><h3><b>"
        + (run.causes().indexOf(cause) + 1)
        + " "
        + cause.label()
        + "</b> "
        + text(cause.title())
        + "</h3><small>"
        + ConsoleSummary.counted(cause.scenarios().size(), "scenario")
        + "</small><p><i>fix</i><span>"
        + text(cause.fix())
        + "</span></p></summary><dl>"
        + row("works", code(cause.works()))
        + row("breaks", code(cause.breaks()))
        + row("game", code(cause.game()))
        + row("expected", cause.breaks().isEmpty() ? text(finding.expected()) : "")
        + row("actual", Html.wire(finding.actual()))
        + row("wire", excerpt ? code(String.join("\n", cause.first().excerpt()).stripIndent()) : "")
        + row("timer", picture)
        + row("code", remedies(cause))
        + row("seen in", links(cause.scenarios()))
        + "</dl></details>";
  }

  private String remedies(Cause cause) {
    StringBuilder html = new StringBuilder();
    for (Remedy remedy : RemedyCode.remedy(run, cause).stream().toList()) {
      for (RemedyCode language : RemedyCode.values()) {
        html.append("<details class=\"remedy\"><summary>")
            .append(text(remedy.title() + " in " + language.label()))
            .append("</summary><pre>")
            .append(text(language.of(remedy)))
            .append("</pre><small>From ")
            .append(text(language.file()))
            .append("</small></details>");
      }
    }
    return html.toString();
  }

  private String links(List<String> scenarios) {
    String named = scenarios.stream().limit(NAMED).map(id -> link(id, id)).collect(joining(", "));
    return scenarios.size() <= NAMED
        ? named
        : named
            + " <details><summary>and "
            + (scenarios.size() - NAMED)
            + " more</summary>"
            + scenarios.stream().skip(NAMED).map(id -> link(id, id)).collect(joining(", "))
            + "</details>";
  }

  private String link(String scenario, String label) {
    String page = pages.get(scenario);
    return page == null
        ? text(label)
        : "<a href=\"#testresult/" + text(page) + "\">" + text(label) + "</a>";
  }

  private String passed() {
    Map<String, List<ScenarioResult>> topics =
        run.scenarios().stream()
            .collect(
                Collectors.groupingBy(
                    result -> result.scenario().topic(), LinkedHashMap::new, Collectors.toList()));
    StringBuilder items = new StringBuilder();
    topics.forEach(
        (topic, results) -> {
          long passed = results.stream().filter(it -> it.result() == Result.PASSED).count();
          if (passed > 0) {
            items.append(
                "<li>"
                    + text(topic)
                    + " <small>"
                    + passed
                    + " of "
                    + results.size()
                    + "</small></li>");
          }
        });
    return items.isEmpty()
        ? ""
        : "<section class=\"passed\"><h2>What passed</h2><ul>" + items + "</ul></section>";
  }

  private static String caveats(Caveats caveats) {
    return "<section><h2>"
        + caveats.title()
        + "</h2><ul>"
        + caveats.lines().stream()
            .map(line -> "<li>" + options(Html.wire(line)) + "</li>")
            .collect(joining())
        + "</ul></section>";
  }

  /** Keeps an option from being broken at its hyphens. */
  private static String options(String html) {
    return html.replaceAll("(?<=\\s)--[a-z][a-z-]{1,24}", "<code>$0</code>");
  }

  private static String code(String text) {
    return text.isEmpty() ? "" : "<code>" + Html.wire(text) + "</code>";
  }

  private static String row(String label, String html) {
    return html.isEmpty() ? "" : "<dt>" + label + "</dt><dd>" + html + "</dd>";
  }
}

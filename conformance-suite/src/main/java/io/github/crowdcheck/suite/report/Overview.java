package io.github.crowdcheck.suite.report;

import static io.github.crowdcheck.suite.report.Html.text;
import static java.util.stream.Collectors.joining;

import io.github.crowdcheck.suite.result.Cause;
import io.github.crowdcheck.suite.result.Result;
import io.github.crowdcheck.suite.result.ScenarioResult;
import io.github.crowdcheck.suite.result.Verdict;
import io.github.crowdcheck.suite.rules.Remedy;
import io.github.crowdcheck.suite.text.Release;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The report's first screen: the verdict, the ranked causes, and what was not tested. */
final class Overview {
  /** How many of a cause's scenarios are named before the rest are folded away. */
  private static final int NAMED = 3;

  private final Summary summary;
  private final Map<String, String> pages;

  /**
   * Prepares the screen.
   *
   * @param pages Allure's id of each scenario's page, by the scenario's id
   */
  Overview(Summary summary, Map<String, String> pages) {
    this.summary = summary;
    this.pages = pages;
  }

  String html() {
    String main = ring() + passed();
    String aside = summary.lists().stream().map(Overview::list).collect(joining());
    if (!summary.causes.isEmpty()) {
      main =
          "<h2>"
              + text(summary.causesTitle())
              + "</h2>"
              + summary.causes.stream().map(this::cause).collect(joining());
    } else if (summary.run.verdict() == Verdict.INCOMPLETE) {
      // The reader first needs to know why there is no verdict.
      main = aside;
      aside = passed();
    }
    return """
    <div id="overview" class="%s"><header class="%s"><h1>%s</h1>
    <p><a href="#suites">%s</a> &middot; %s &middot; CrowdCheck %s</p></header>
    <main>%s%s</main><aside>%s</aside></div>\
    """
        .formatted(
            summary.run.complete() ? "whole" : "part",
            summary.colour(),
            text(summary.verdict()),
            text(summary.totals()),
            text(summary.run.connector()),
            text(Release.VERSION),
            main,
            summary.tables().stream().map(Overview::table).collect(joining()),
            aside);
  }

  private String cause(CauseSummary shown) {
    Cause cause = shown.cause();
    String picture = cause.first().timeline().map(TimelineSvg::of).orElse("");
    StringBuilder prominent = new StringBuilder();
    StringBuilder more = new StringBuilder();
    StringBuilder rows = new StringBuilder(row("timer", picture));
    for (CauseSummary.Detail detail : shown.details()) {
      String label = text(detail.label());
      String html = Html.wire(detail.text());
      switch (detail.style()) {
        case PROMINENT -> prominent.append("<p><i>" + label + "</i><span>" + html + "</span></p>");
        case TEXT -> rows.append(row(label, html));
        case CODE -> rows.append(row(label, "<code>" + html + "</code>"));
        case WIRE -> rows.append(row(label, picture.isEmpty() ? "<code>" + html + "</code>" : ""));
        case OPEN_IF_ROOM ->
            more.append(
                "<details class=\"folded roomy\" open><summary>%s</summary><pre>%s</pre></details>"
                    .formatted(label, html));
        case FOLDED -> more.append(folded(label, "<pre>" + html + "</pre>"));
        case REMEDY -> more.append(shown.remedy().map(Overview::remedy).orElse(html));
      }
    }
    rows.append(row("more", more.toString()));
    rows.append(row("seen in", links(cause.scenarios())));
    return """
    <details class="cause %1$s"%2$s><summary><h3><b>%3$s %1$s</b> %4$s</h3>
    <small>%5$s</small>%6$s</summary><dl>%7$s</dl></details>\
    """
        .formatted(
            cause.label(),
            cause.known() ? "" : " open",
            shown.rank(),
            text(cause.title()),
            text(shown.note()),
            prominent,
            rows);
  }

  private static String remedy(Remedy remedy) {
    StringBuilder html = new StringBuilder();
    for (RemedyCode language : RemedyCode.values()) {
      String code =
          "<pre>%s</pre><small>From %s</small>"
              .formatted(text(language.of(remedy)), text(language.file()));
      html.append(folded(text(remedy.title() + " in " + language.label()), code));
    }
    return html.toString();
  }

  private static String folded(String title, String html) {
    return "<details class=\"folded\"><summary>" + title + "</summary>" + html + "</details>";
  }

  private String links(List<String> scenarios) {
    String named = scenarios.stream().limit(NAMED).map(this::link).collect(joining(", "));
    String rest = scenarios.stream().skip(NAMED).map(this::link).collect(joining(", "));
    return rest.isEmpty()
        ? named
        : "%s <details><summary>and %s more</summary>%s</details>"
            .formatted(named, scenarios.size() - NAMED, rest);
  }

  private String link(String id) {
    String page = pages.get(id);
    return page == null
        ? text(id)
        : "<a href=\"#testresult/" + text(page) + "\">" + text(id) + "</a>";
  }

  /** Allure's ring would count only the selected scenarios, so a partial run gets its own. */
  private String ring() {
    int leftOut = summary.run.selection().leftOut();
    int all = summary.run.scenarios().size() + leftOut;
    long passed = summary.run.count(Result.PASSED);
    return leftOut == 0
        ? ""
        : "<p class=\"share\"><i style=\"--share: %s%%\"></i>%s of %s scenarios passed, %s not run</p>"
            .formatted(Math.max(1, 100 * passed / all), passed, all, leftOut);
  }

  private String passed() {
    Map<String, List<Result>> topics = new LinkedHashMap<>();
    for (ScenarioResult result : summary.run.scenarios()) {
      topics
          .computeIfAbsent(result.scenario().topic(), key -> new ArrayList<>())
          .add(result.result());
    }
    StringBuilder items = new StringBuilder();
    topics.forEach(
        (topic, results) -> {
          int passed = Collections.frequency(results, Result.PASSED);
          if (passed > 0) {
            items.append(
                "<li>%s <small>%s of %s</small></li>"
                    .formatted(text(topic), passed, results.size()));
          }
        });
    return items.isEmpty()
        ? ""
        : "<section class=\"passed\"><h2>What passed</h2><ul>" + items + "</ul></section>";
  }

  private static String list(Summary.Section list) {
    // As code, an option is not broken at its hyphens.
    String items =
        list.lines().stream()
            .map(
                line ->
                    Html.wire(line).replaceAll("(?<=\\s)--[a-z][a-z-]{1,24}", "<code>$0</code>"))
            .collect(joining("</li><li>", "<li>", "</li>"));
    return "<section><h2>" + text(list.title()) + "</h2><ul>" + items + "</ul></section>";
  }

  private static String table(Summary.Section table) {
    return "<h2>%s</h2><pre class='wire'>%s</pre>"
        .formatted(text(table.title()), Html.wire(String.join("\n", table.lines())));
  }

  private static String row(String label, String html) {
    return html.isEmpty() ? "" : "<dt>" + label + "</dt><dd>" + html + "</dd>";
  }
}

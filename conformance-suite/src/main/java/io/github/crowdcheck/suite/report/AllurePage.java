package io.github.crowdcheck.suite.report;

import io.github.crowdcheck.suite.text.Folders;
import io.github.crowdcheck.suite.text.TextFiles;
import io.qameta.allure.Aggregator2;
import io.qameta.allure.ConfigurationBuilder;
import io.qameta.allure.Context;
import io.qameta.allure.Extension;
import io.qameta.allure.ReportGenerator;
import io.qameta.allure.ga.GaPlugin;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;

/** Generates the Allure report as one file that asks the network for nothing. */
final class AllurePage {
  private static final Pattern ANALYTICS =
      Pattern.compile(
          "<script async"
              + " src=\"https://[^>]*></script>|<script>\\s*window\\.dataLayer[^<]*</script>");

  /** Whatever a later Allure adds, the browser is told to load nothing from outside the file. */
  private static final String OFFLINE =
      "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src data: blob:"
          + " 'unsafe-inline' 'unsafe-eval'\">";

  private AllurePage() {}

  /** Generates an empty report, so that Allure's classes load while the run waits for timers. */
  static void warmUp() {
    Path scratch = Folders.temporary("warm-up");
    try {
      AllureResults.writePlaceholder(scratch);
      write("", pages -> "", scratch, scratch.resolve("index.html"));
    } catch (IOException e) {
      // The real report will fail in the same way, and then the user is told.
    } finally {
      Folders.discard(scratch);
    }
  }

  static void write(Summary summary, Path results, Path page) throws IOException {
    write(
        "CrowdCheck: " + summary.run.heading(),
        pages -> new Overview(summary, pages).html(),
        results,
        page);
  }

  private static void write(
      String title, Function<Map<String, String>, String> overview, Path results, Path page)
      throws IOException {
    // Allure makes up the ids of the scenarios' pages as it reads the results.
    Map<String, String> pages = new HashMap<>();
    Aggregator2 pageIds =
        (configuration, launches, storage) ->
            launches.stream()
                .flatMap(launch -> launch.getResults().stream())
                .forEach(result -> pages.put(result.getFullName(), result.getUid()));
    // GaPlugin posts to Google while the report is generated. The contexts come with empty().
    List<Extension> extensions =
        ConfigurationBuilder.bundled().build().getExtensions().stream()
            .filter(
                extension -> !(extension instanceof GaPlugin) && !(extension instanceof Context<?>))
            .toList();
    Path scratch = Folders.temporary("report");
    try {
      new ReportGenerator(
              ConfigurationBuilder.empty()
                  .withExtensions(extensions)
                  .withExtensions(List.of(pageIds))
                  .withReportName(title)
                  .build())
          .generateSingleFile(scratch, List.of(results));
      String html =
          ANALYTICS.matcher(Files.readString(scratch.resolve("index.html"))).replaceAll("");
      Files.writeString(
          page,
          html.replace("<meta charset=\"utf-8\">", "<meta charset=\"utf-8\">" + OFFLINE)
              .replace(
                  "</body>",
                  "<template id=\"first-screen\">"
                      + overview.apply(pages)
                      + "</template><style>"
                      + TextFiles.bundled("suite/report/allure.css")
                      + "</style><script>"
                      + TextFiles.bundled("suite/report/allure.js")
                      + "</script></body>"));
    } finally {
      Folders.discard(scratch);
    }
  }
}

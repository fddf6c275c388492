package io.github.crowdcheck.suite.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import io.github.crowdcheck.suite.catalog.Scenario;
import io.github.crowdcheck.suite.result.Cause;
import io.github.crowdcheck.suite.result.Result;
import io.github.crowdcheck.suite.result.RunResult;
import io.github.crowdcheck.suite.result.ScenarioResult;
import io.github.crowdcheck.suite.text.Release;
import io.github.crowdcheck.suite.text.Visible;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;

/**
 * Writes junit.xml. A blocked scenario is an error; a warning is output, or with --strict a
 * failure. The causes come first, as properties. Their scenarios follow in the same order.
 */
final class JunitXml {
  private static final TextSummary TEXT = new TextSummary(Integer.MAX_VALUE);

  private final Summary summary;
  private final RunResult run;
  private final XMLStreamWriter xml;

  private JunitXml(Summary summary, XMLStreamWriter xml) {
    this.summary = summary;
    run = summary.run;
    this.xml = xml;
  }

  static void write(Summary summary, Path file) throws IOException {
    try (Writer out = Files.newBufferedWriter(file, UTF_8)) {
      XMLStreamWriter xml = XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(out);
      new JunitXml(summary, xml).suite();
      xml.flush();
    } catch (XMLStreamException e) {
      throw new IOException(e.getMessage(), e);
    }
  }

  private void suite() throws XMLStreamException {
    xml.writeStartDocument("UTF-8", "1.0");
    open(
        "testsuite",
        "name",
        "CrowdCheck " + run.connector(),
        "tests",
        run.scenarios().size(),
        "failures",
        count("failure"),
        "errors",
        count("error"),
        "skipped",
        count("skipped"),
        "time",
        run.time().toMillis() / 1000.0);
    properties();
    for (ScenarioResult scenario :
        run.scenarios().stream().sorted(Comparator.comparing(this::rank)).toList()) {
      testCase(scenario);
    }
    open("system-out");
    close(TEXT.of(summary).strip());
    xml.writeCharacters("\n");
    xml.writeEndDocument();
  }

  private void properties() throws XMLStreamException {
    open("properties");
    property("verdict", summary.verdict());
    property("version", Release.VERSION);
    for (int i = 0; i < run.causes().size(); i++) {
      Cause cause = run.causes().get(i);
      property(
          "cause." + (i + 1),
          "%s: %s (%s). Fix: %s"
              .formatted(cause.label(), cause.title(), cause.confidence().label(), cause.fix()));
    }
    for (int i = 0; i < run.untested().size(); i++) {
      property("untested." + (i + 1), run.untested().get(i));
    }
    close("\n");
  }

  private void property(String name, String value) throws XMLStreamException {
    open("property", "name", name, "value", value);
    close("");
  }

  private int rank(ScenarioResult result) {
    return summary.causesOf(result).stream()
        .mapToInt(CauseSummary::rank)
        .min()
        .orElse(Integer.MAX_VALUE);
  }

  /** Returns the element that tells how the scenario ended, or for a pass an empty string. */
  private String outcome(ScenarioResult result) {
    return run.fails(result)
        ? "failure"
        : switch (result.result()) {
          case BLOCKED -> "error";
          case SKIPPED, KNOWN -> "skipped";
          case PASSED, WARNED, FAILED -> "";
        };
  }

  private long count(String outcome) {
    return run.scenarios().stream().map(this::outcome).filter(outcome::equals).count();
  }

  private void testCase(ScenarioResult result) throws XMLStreamException {
    Scenario scenario = result.scenario();
    open(
        "testcase",
        "classname",
        run.connector() + "." + scenario.topic(),
        "name",
        scenario.name() + " [" + scenario.id() + "]",
        "time",
        result.seconds());
    if (run.fails(result)) {
      failure(result);
    } else if (result.result() == Result.KNOWN) {
      open("skipped", "message", "Known: " + result.headline());
      close("");
    } else if (!outcome(result).isEmpty()) {
      open(outcome(result), "message", result.reason().lines().findFirst().orElse(""));
      close(result.reason());
    }
    if (!run.fails(result) && !result.findings().isEmpty()) {
      open("system-out");
      close(result.result().name() + "\n" + result.explanation());
    }
    xml.writeEndElement();
  }

  private void failure(ScenarioResult result) throws XMLStreamException {
    List<CauseSummary> causes = summary.causesOf(result);
    open(
        "failure",
        "type",
        result.findings().get(0).finding().rule().id(),
        "message",
        causes.isEmpty() ? result.headline() : causes.get(0).heading());
    close(
        causes.stream().map(cause -> TEXT.cause(cause) + "\n\n").collect(joining())
            + result.explanation());
  }

  private void open(String element, Object... attributes) throws XMLStreamException {
    xml.writeCharacters("\n");
    xml.writeStartElement(element);
    for (int i = 0; i < attributes.length; i += 2) {
      xml.writeAttribute(attributes[i].toString(), attributes[i + 1].toString());
    }
  }

  private void close(String text) throws XMLStreamException {
    xml.writeCharacters(Visible.inert(text));
    xml.writeEndElement();
  }
}

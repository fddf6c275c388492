package io.github.crowdcheck.suite.run;

import static java.util.Objects.requireNonNull;

import io.cucumber.junit.platform.engine.Constants;
import io.cucumber.junit.platform.engine.CucumberTestEngine;
import io.github.crowdcheck.suite.catalog.Scenario;
import io.github.crowdcheck.suite.steps.ScenarioState;
import io.github.crowdcheck.suite.text.Folders;
import io.github.crowdcheck.suite.text.UsageException;
import io.github.crowdcheck.suite.text.Visible;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.engine.discovery.FilePosition;
import org.junit.platform.launcher.core.LauncherConfig;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;
import org.junit.platform.launcher.listeners.SummaryGeneratingListener;

/**
 * Runs the chosen scenarios with Cucumber. It copies their files to UTF-8, and numbers the copies,
 * because Cucumber runs files in alphabetical order.
 */
final class CucumberRunner implements AutoCloseable {
  private record Place(String file, int line) {}

  private final Path folder = Folders.temporary("features");
  private final Map<Place, Scenario> scenarios = new LinkedHashMap<>();

  final UserSteps own;

  CucumberRunner(List<Scenario> chosen, UserSteps own) {
    this.own = own;
    Scenario previous = null;
    String name = "";
    try {
      for (Scenario scenario : chosen) {
        if (previous == null
            || !previous.file().equals(scenario.file())
            || previous.line() > scenario.line()) {
          name = String.format(Locale.ROOT, "%06d.feature", scenarios.size());
          Files.writeString(folder.resolve(name), scenario.file().text());
        }
        scenarios.put(new Place(name, scenario.line()), scenario);
        previous = scenario;
      }
    } catch (IOException e) {
      close();
      throw UsageException.cannot("write to " + folder, e);
    }
  }

  Scenario at(URI file, int line) {
    return requireNonNull(scenarios.get(place(file, line)));
  }

  private static Place place(URI file, int line) {
    return new Place(Path.of(file).getFileName().toString(), line);
  }

  /** Runs one scenario once more, in the middle of the others. */
  void repeat(URI file, int line, ScenarioListener listener) {
    perform(List.of(place(file, line)), listener, false);
  }

  /** Runs Cucumber on this thread. A dry run only matches the steps. */
  void perform(ScenarioListener listener, boolean dry) {
    perform(scenarios.keySet(), listener, dry);
  }

  private void perform(Collection<Place> places, ScenarioListener listener, boolean dry) {
    LauncherDiscoveryRequestBuilder request =
        LauncherDiscoveryRequestBuilder.request()
            .enableImplicitConfigurationParameters(false)
            .configurationParameter(
                Constants.GLUE_PROPERTY_NAME,
                ScenarioState.class.getPackageName() + "," + CucumberBridge.class.getPackageName())
            .configurationParameter(Constants.PLUGIN_PROPERTY_NAME, CucumberBridge.class.getName())
            .configurationParameter(Constants.EXECUTION_DRY_RUN_PROPERTY_NAME, String.valueOf(dry))
            .configurationParameter(Constants.PLUGIN_PUBLISH_ENABLED_PROPERTY_NAME, "false")
            .configurationParameter(Constants.PLUGIN_PUBLISH_QUIET_PROPERTY_NAME, "true");
    places.forEach(
        place ->
            request.selectors(
                DiscoverySelectors.selectFile(
                    folder.resolve(place.file()).toFile(), FilePosition.from(place.line()))));
    SummaryGeneratingListener summary = new SummaryGeneratingListener();
    LauncherConfig config =
        LauncherConfig.builder()
            .enableTestEngineAutoRegistration(false)
            .enableTestExecutionListenerAutoRegistration(false)
            .addTestEngines(new CucumberTestEngine())
            .build();
    CucumberBridge.using(
        this, listener, () -> LauncherFactory.create(config).execute(request.build(), summary));
    summary.getSummary().getFailures().stream()
        .filter(
            failure ->
                failure.getTestIdentifier().isContainer()
                    || (dry
                        && !failure
                            .getException()
                            .getClass()
                            .getSimpleName()
                            .startsWith("Undefined")))
        .findFirst()
        .ifPresent(
            failure -> {
              if (dry) {
                throw new UsageException(
                    "The steps cannot be used: "
                        + Visible.shortened(
                            String.valueOf(failure.getException().getMessage()).strip(), 1000),
                    failure.getException());
              }
              throw new IllegalStateException("Cucumber failed", failure.getException());
            });
  }

  @Override
  public void close() {
    Folders.discard(folder);
  }
}

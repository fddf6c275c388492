package steps;

import io.cucumber.java.en.Then;
import io.github.crowdcheck.suite.steps.Stage;

public final class OwnSteps {
  private final Stage stage;

  public OwnSteps(Stage stage) {
    this.stage = stage;
  }

  @Then("our own step is heard")
  public void heard() {
    stage.bench().notice("Heard from the project's own step");
  }
}

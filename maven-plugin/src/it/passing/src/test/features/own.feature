@own
Feature: Own
  Scenario: Levitation
    When a viewer buys the effect "levitate"
    Then the mod refuses the effect
    And our own step is heard

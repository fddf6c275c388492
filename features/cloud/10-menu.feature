@cloud @menu @must
Feature: Effect reports
  A mod may hide effects or grey them out. These are two separate settings, and the mod must undo
  each one.

  @id:cloud-menu-after-pause @pause @evidence:survival
  Scenario: The game is paused and resumed
    Given a connected mod
    When the game is paused for 0.1 seconds
    Then the menu is as it was

  @id:cloud-menu-after-effect @timed @evidence:success
  Scenario: A timed effect comes and goes
    Given a connected mod
    When a viewer buys the timed effect for 1 second
    And the effect starts
    And each effect runs its course
    Then the menu is as it was

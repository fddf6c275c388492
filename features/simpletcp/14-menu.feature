@simpletcp @menu
Feature: Menu and game state
  A mod may hide effects or grey them out at any time. The rules judge each update in the scenario
  in which it arrives.

  @id:tcp-menu-updates @must @evidence:survival
  Scenario: The mod keeps the menu up to date
    Given a connected mod
    When a viewer buys the instant effect
    Then the mod answers each request within 5 seconds
    And the mod's menu updates are in order, if it sends any

  @id:tcp-menu-after-effect @must @timed @takes:1.1s @evidence:success
  Scenario: A timed effect comes and goes
    Given a connected mod
    When a viewer buys the timed effect for 1 second
    And the effect starts
    And each effect runs its course
    Then the menu is as it was

  @id:tcp-menu-after-pause @must @pause @takes:0.4s @evidence:survival
  Scenario: The game is paused and resumed
    Given a connected mod
    When the game is paused
    And the app polls the game's state, if the pack has it do so
    And the game is resumed
    Then the menu is as it was

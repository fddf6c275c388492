@simpletcp @menu
Feature: Menu updates
  A mod may hide effects or grey them out at any time. The rules judge each update in the scenario
  in which it comes.

  @id:tcp-menu-updates @must
  Scenario: The mod keeps the menu up to date
    Given a connected mod
    When the app sends {"id":$id,"type":253}
    Then the mod still answers a purchase
    And the mod's menu updates are in order, if it sends any

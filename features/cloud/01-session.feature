@cloud @session
Feature: Login and session
  The mod logs in by any of the flows, starts a session and listens for its effects. The rules check
  every header, scope and field that it sends.

  @id:cloud-session-start @must @smoke @evidence:survival
  Scenario: The mod logs in and starts a session
    Then the mod gets its session going
    And the mod still answers a purchase

  @id:cloud-metadata @must @evidence:survival
  Scenario: The mod describes the game's state
    Given a connected mod
    Then the service has the mod's metadata, if it sends any

  @id:cloud-custom-effects @must @evidence:survival
  Scenario: The mod uploads custom effects
    Given a connected mod
    Then the service has the mod's custom effects, if it uploads any

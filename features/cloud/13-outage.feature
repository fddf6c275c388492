@cloud @reconnect @drops-connection @should @realistic
Feature: Outages
  The service, or the streamer's network, is down for a while.
  Fix: never stop trying to connect. Wait one second first, and double the wait after each failed
  try, up to 10 seconds

  @id:cloud-outage-mid-effect @timed @takes:2s @evidence:success
  Scenario: A timed effect ends during an outage
    Given a connected mod
    When a viewer buys the timed effect for 1 second
    And the effect starts
    And the service is down for 1.2 seconds
    And the mod comes back
    And a viewer buys the timed effect for 1 second
    Then the effect starts

  @id:cloud-outage-menu @pause @menu @takes:1s @evidence:survival
  Scenario: The game is resumed during an outage
    Given a connected mod
    When the game is paused
    And the service goes away
    And the game is resumed
    And 0.2 seconds pass
    And the service is back
    And the mod comes back
    Then the menu is as it was

  @id:cloud-outage-long @slow @takes:60s @evidence:survival
  Scenario: The service is down for a minute
    Given a connected mod
    When the service is down for 60 seconds
    Then the mod comes back
    And the mod still answers a purchase

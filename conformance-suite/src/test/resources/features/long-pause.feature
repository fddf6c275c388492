@simpletcp @pause
Feature: A shorter form of the long pause

  @id:quick-pause-long @should @realistic @evidence:survival
  Scenario: The game is paused for 17 seconds
    Given a connected mod
    When the game is paused for 17 seconds
    Then the mod comes back
    And the mod still answers a purchase

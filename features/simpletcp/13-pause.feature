@simpletcp @pause
Feature: Pausing the game
  A timer that stops for a pause is reported Paused and then Resumed, with the time it has left.
  Fix: keep reading and answering requests while the game is paused

  @id:tcp-pause-once @must @timed @takes:0.5s @evidence:paused-timer
  Scenario: The game is paused during a timed effect
    Given a connected mod
    When a viewer buys the timed effect for 2 seconds
    And the effect starts
    And the game is paused for 0.3 seconds
    Then the mod reports the pause, if its timers stop

  @id:tcp-pause-twice @must @timed @takes:5s @evidence:paused-timer
  Scenario: The game is paused twice during a timed effect
    Given a connected mod
    When a viewer buys the timed effect for 3.5 seconds
    And the effect starts
    And 1.4 seconds pass
    And the game is paused for 1.5 seconds
    And 1.4 seconds pass
    And the game is paused for 0.1 seconds
    And the game is paused just as the effect's time runs out
    Then each effect runs its course
    And the mod reports the pause, if its timers stop

  @id:tcp-pause-overlap @must @timed @takes:0.4s @evidence:paused-timer
  Scenario: The game is paused during two purchases
    Given a connected mod
    When a viewer buys the timed effect for 2 seconds
    And the effect starts
    And a viewer buys the timed effect for 2 seconds
    And the effect starts
    And the game is paused for 0.1 seconds
    Then the mod reports the pause, if its timers stop

  @id:tcp-pause-purchase @must @takes:0.6s @evidence:answer
  Scenario Outline: The <kind> effect is bought while the game is paused
    The mod may run it, refuse it or answer Wait. A refused effect is refunded, so it must not run.

    Given a connected mod
    When the game is paused
    And a viewer buys the <kind> effect
    Then the mod responds to it
    When the game is resumed
    Then nothing that was refused runs

    Examples:
      | kind    |
      | instant |

    @timed
    Examples:
      | kind  |
      | timed |

  @id:tcp-test-paused @should @realistic @test-stop @takes:0.3s @evidence:answer
  Scenario: An effect is tested while the game is paused
    Given a connected mod
    When the game is paused
    And the app tests the instant effect
    Then a Start would be answered alike
    When the game is resumed

  @id:tcp-pause-long @should @realistic @slow @takes:25s @evidence:survival
  Scenario: The game is paused for a long time
    Given a connected mod
    When the game is paused for 25 seconds
    Then the mod comes back
    And the mod still answers a purchase

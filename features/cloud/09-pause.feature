@cloud @pause
Feature: Pausing the game
  A timer that stops for a pause reports timedPause and then timedResume, with the time it has left.
  Fix: keep reading requests while the game is paused, and run or refuse each one within 60 seconds

  @id:cloud-pause-twice @must @timed @takes:3.2s @evidence:paused-timer
  Scenario: The game is paused twice during a timed effect
    Given a connected mod
    When a viewer buys the timed effect for 4 seconds
    And the effect starts
    And 1.4 seconds pass
    And the game is paused for 1.5 seconds
    And the game is paused for 0.1 seconds
    Then the mod reports the pause, if its timers stop

  @id:cloud-pause-overlap @must @timed @takes:0.5s @evidence:paused-timer
  Scenario: The game is paused during two purchases
    Given a connected mod
    When a viewer buys the timed effect for 2 seconds
    And the effect starts
    And a viewer buys the timed effect for 2 seconds
    And the effect starts
    And the game is paused for 0.1 seconds
    Then the mod reports the pause, if its timers stop

  @id:cloud-pause-purchase @must @takes:0.8s @evidence:answer
  Scenario: An effect is bought while the game is paused
    The mod may run it, refuse it or delay it. A refused effect is refunded, so it must not run.

    Given a connected mod
    When the game is paused
    And a viewer buys the instant effect
    And 0.3 seconds pass
    And the game is resumed
    Then the mod answers each request within 60 seconds
    And nothing that was refused runs

  @id:cloud-pause-allowance @should @slow @takes:60s @evidence:answer @realistic
  Scenario: The game stays paused for longer than a purchase may wait
    Fix: give up on a request that has waited for nearly 60 seconds, and answer failTemporary with a
    message

    Given a connected mod
    When the game is paused
    And a viewer buys the instant effect
    Then the mod answers each request within 60 seconds
    When the game is resumed
    Then nothing that was refused runs

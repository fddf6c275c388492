@simpletcp @test-stop
Feature: Test and Stop
  Type 0 asks whether an effect could start, and type 2 ends it. Neither starts anything.
  Fix: check "type". Answer a Test (0) as you would answer a Start (1), without running it. On a
  Stop (2), end the running effects with that code, send Finished (8) under each Start id, and
  answer the Stop with Success (0)

  @id:tcp-test-instant @must @smoke @evidence:answer
  Scenario: An instant effect is tested
    Given a connected mod
    When the app tests the instant effect
    Then the mod answers each request within 5 seconds
    And a Start would be answered alike

  @id:tcp-test-unknown @should @evidence:answer
  Scenario: An effect that the mod does not know is tested
    Given a connected mod
    When the app tests an unknown effect
    Then the mod answers each request within 5 seconds

  @id:tcp-test-timed @must @timed @takes:1.6s @evidence:visible-timer
  Scenario: A timed effect is tested
    Given a connected mod
    When the app tests the timed effect
    Then the mod answers each request within 5 seconds
    And the same request again is answered alike
    And no timer starts

  @id:tcp-test-running @must @timed @takes:1s @evidence:success
  Scenario: A running effect is tested
    Given a connected mod
    When a viewer buys the timed effect for 1 second
    And the effect starts
    And the app tests the timed effect
    Then the mod answers each request within 5 seconds
    And the tested effect runs its course

  @id:tcp-stop-idle @must @timed @takes:1.6s @evidence:visible-timer
  Scenario: A timed effect that is not running is stopped
    Given a connected mod
    When the app stops the timed effect
    Then the same request again is answered alike
    And no timer starts
    And the mod still answers a purchase

  @id:tcp-stop-running @must @timed @takes:0.3s @evidence:visible-timer
  Scenario: A running effect is stopped
    Given a connected mod
    When a viewer buys the timed effect for 3 seconds
    And the effect starts
    And the app stops the timed effect
    Then the effect ends

  @id:tcp-stop-several @must @timed @takes:0.4s @evidence:visible-timer
  Scenario Outline: A Stop <form> arrives while several effects run
    A mod that does not support a Stop without a code may answer Failure.
    Fix: treat "viewer" and "code" as optional. On a Stop, end the running effects with that code,
    or all effects if it has no code. Send Finished (8) under each Start id, and answer the Stop
    with Success (0)

    Given a connected mod
    When a viewer buys the timed effect for 2.5 seconds
    And the effect starts
    And a viewer tries for another timed effect
    And the app sends <message>
    And the stopped effects have had time to end
    And a viewer buys the timed effect for 1 second
    Then the effect starts

    Examples:
      | id      | form             | message                           |
      | by-code | with only a code | {"code":$timed,"id":$id,"type":2} |
      | all     | without a code   | {"id":$id,"type":2}               |

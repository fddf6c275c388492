@simpletcp @timed
Feature: Timed effects
  A timed effect reports Success with its timeRemaining, and may report Finished when that has run
  out. The stream's overlay counts down from these reports.
  Fix: answer Success (0) with "timeRemaining" when a timed effect begins, not when it ends

  @id:tcp-timed-sequence @must @smoke @evidence:success
  Scenario: A timed effect is left alone
    Given a connected mod
    When a viewer buys the timed effect for 1 second
    Then the effect starts
    And each effect runs its course

  @id:tcp-timed-durations @must @takes:4.5s @evidence:success
  Scenario: The same effect is bought with two durations
    Given a connected mod
    When a viewer buys the timed effect for 1 second
    And the effect starts
    And each effect runs its course
    And a viewer buys the timed effect for 3.5 seconds
    Then the effect starts
    And each effect runs its course

  @id:tcp-timed-overlap @must @takes:2.5s @evidence:success
  Scenario: A second purchase arrives while the first runs
    The mod may run both, add the time, or make the second one wait.
    Fix: answer the second purchase too. Retry (3) makes the app send it again later

    Given a connected mod
    When a viewer buys the timed effect for 2.5 seconds
    And the effect starts
    And a viewer buys the timed effect for 1 second
    Then the effect starts
    And each effect runs its course

  @id:tcp-timed-queued @must @takes:1s @evidence:success
  Scenario: A second purchase has to wait for longer than the response time-out
    Fix: answer a purchase that has to wait with Retry (3), or with Wait (9) and a timeRemaining
    that covers the wait

    Given a connected mod
    When a viewer buys the timed effect for 1 second
    And the effect starts
    And a viewer buys the timed effect for 1 second
    Then a purchase behind an effect that outlasts the response time-out is answered too

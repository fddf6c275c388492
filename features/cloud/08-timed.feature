@cloud @timed
Feature: Timed effects
  A timed effect reports timedBegin, and should report timedEnd. The stream's overlay counts down
  from these reports.
  Fix: answer timedBegin with "timeRemaining" when a timed effect begins, not when it ends

  @id:cloud-timed-sequence @must @smoke @evidence:success
  Scenario: A timed effect is left alone
    Given a connected mod
    When a viewer buys the timed effect for 1 second
    Then the effect starts
    And each effect runs its course

  @id:cloud-timed-duration @must @takes:3s @evidence:success
  Scenario: The streamer has changed the duration
    Given a connected mod
    When a viewer buys the timed effect for 3 seconds
    Then the effect starts
    And each effect runs its course

  @id:cloud-timed-overlap @must @takes:2s @evidence:success
  Scenario: A second purchase arrives while the first runs
    The mod may run both, add the time, or make the second one wait.
    Fix: answer the second purchase too, at once or when the first has ended

    Given a connected mod
    When a viewer buys the timed effect for 2 seconds
    And the effect starts
    And a viewer buys the timed effect for 1 second
    Then the effect starts
    And each effect runs its course

  @id:cloud-timed-longest @must @slow @takes:180s @evidence:success
  Scenario: An effect lasts as long as the service allows
    Given a connected mod
    When a viewer buys the timed effect for 180 seconds
    Then the effect starts
    And each effect runs its course

  @id:cloud-timed-queued @should @realistic @takes:1s @evidence:success
  Scenario: A second purchase has to wait for longer than the response time-out
    Fix: answer failTemporary with a message to a purchase that has waited for nearly 60 seconds

    Given a connected mod
    When a viewer buys the timed effect for 1 second
    And the effect starts
    And a viewer buys the timed effect for 1 second
    Then a purchase behind an effect that outlasts the response time-out is answered too

  @id:cloud-timed-again @should @realistic @takes:2.5s @evidence:success
  Scenario: An effect is bought again late in its time
    Given a connected mod
    When a viewer buys the timed effect for 1 second
    And the effect starts
    And 0.5 seconds pass
    And a viewer buys the timed effect for 2 seconds
    Then the mod responds to it
    And the first effect runs its course

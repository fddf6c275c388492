@simpletcp @timed
Feature: Buying a running effect again
  A mod may refuse the second purchase or make it wait. If the mod accepts it, the viewer must get
  the whole duration.
  Fix: answer the second purchase too. Retry (3) makes the app send it again later

  @id:tcp-timed-again @should @realistic @takes:1.1s @evidence:success
  Scenario: An effect is bought again late in its time
    Given a connected mod
    When a viewer buys the timed effect for 1 second
    And the effect starts
    And 0.5 seconds pass
    And a viewer buys the timed effect for 2.5 seconds
    Then the mod responds to it
    And the first effect runs its course

@http @reconnect @drops-connection @should @realistic
Feature: Server errors
  Over hours of polling, some calls fail.
  Fix: catch errors around each call, and check its status before you parse it. After an error, poll
  again. Wait one second first, and double the wait after each failed try, up to 10 seconds

  @id:http-poll-error @evidence:survival
  Scenario Outline: A poll fails with <failure>
    Given a connected mod
    When the next call to "/game-session/effect-queues" fails with <failure>
    And the mod has run into that
    And the service recovers
    Then the mod comes back
    And the mod still answers a purchase

    Examples:
      | id      | failure              |
      | 500     | status 500           |
      | 502     | status 502           |
      | 429     | status 429           |
      | dropped | a dropped connection |

  @id:http-poll-back-off @takes:2s @evidence:survival
  Scenario: Polls keep failing
    Given a connected mod
    When calls to "/game-session/effect-queues" fail with status 500
    And the mod has run into that
    And 1.3 seconds pass
    And the service recovers
    Then the mod comes back

  @id:http-answer-error @evidence:answer
  Scenario: An answer fails with status 500
    Given a connected mod
    When the next call to "/game-session/rpc" fails with status 500
    And a viewer buys the instant effect
    And the mod has run into that
    Then the mod sends its answer again

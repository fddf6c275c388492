@http @polling
Feature: Polling
  Each poll lists everything that is queued or running, until the service has an answer for it.

  @id:http-poll-several @must @smoke @evidence:answer
  Scenario: One poll lists three purchases
    Fix: handle every entry of "currentEffects"

    Given a connected mod
    When viewers buy the instant effect 3 times in a single write
    Then the mod answers each request within 60 seconds

  @id:http-poll-unknown-keys @should @evidence:success @inferred
  Scenario: A poll has unknown keys
    Fix: parse polls with a JSON library, and ignore unknown keys

    Given a connected mod
    And every poll and each of its entries also have {"region":{"name":"Zoë ゆうき🎮"}}
    When a viewer buys the instant effect
    Then it is treated like an ordinary purchase

  @id:http-poll-slow-answer @must @takes:1s @evidence:answer
  Scenario Outline: The answer to the <kind> effect is slow to arrive
    Meanwhile, polls keep listing the purchase as queued.

    Given a connected mod
    When calls to "/game-session/rpc" take 0.6 seconds
    And a viewer buys the <kind> effect
    Then the mod answers each request within 60 seconds

    Examples:
      | kind    |
      | instant |

    @timed
    Examples:
      | kind  |
      | timed |

  @id:http-poll-stale @should @evidence:success @realistic @inferred
  Scenario Outline: A poll lists the <kind> effect after its answer
    The service may answer a poll just before it receives the mod's answer.

    Given a connected mod
    When a viewer buys the <kind> effect
    And the effect starts
    And the next poll lists it as queued again
    Then the mod still answers a purchase

    Examples:
      | kind    |
      | instant |

    @timed
    Examples:
      | kind  |
      | timed |

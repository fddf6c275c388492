@pubsub @ownership @should @inferred
Feature: Requests that are not the mod's
  An answer to somebody else's request can refund it, or remove its effect from the menu.

  @id:pubsub-foreign @evidence:survival
  Scenario Outline: A request is for <what>
    Given a connected mod
    When a viewer buys the instant effect, and the request has <changes>
    And 0.1 seconds pass
    Then the mod still answers a purchase

    Examples:
      | id      | what         | changes                                                 |
      | overlay | the overlay  | {"effect":{"type":"overlay"}}                           |
      | sfx     | a sound      | {"effect":{"type":"sfx"}}                               |
      | pack    | another pack | {"gamePack":{"gamePackID":"AnotherPack"}}               |
      | user    | another user | {"target":{"ccUID":"ccuid-01an0therstreamer000000000"}} |

  @id:pubsub-both-copies @evidence:answer @realistic
  Scenario: A request arrives on both pub and prv
    Given a mod that also subscribes to private events
    When a viewer buys the instant effect
    Then the mod answers each request within 60 seconds
    And the mod still answers a purchase

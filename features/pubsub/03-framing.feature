@pubsub @framing @must
Feature: WebSocket framing
  Each WebSocket message is one event, however it is cut into frames and writes.
  Fix: use a WebSocket library, and parse a message only once its last frame has arrived

  @id:pubsub-framing-burst @smoke @evidence:answer
  Scenario: Three events arrive in one write, with nothing after them
    Fix: each time you read the socket, handle every message that is waiting, not just one

    Given a connected mod
    And the service does not echo answers
    When viewers buy the instant effect 3 times in a single write
    Then the mod answers each request within 60 seconds

  @id:pubsub-framing-split @evidence:answer
  Scenario: A frame arrives in two writes
    Given a connected mod
    When a viewer buys the instant effect, and the request is cut inside a character
    Then the mod answers each request within 60 seconds

  @id:pubsub-framing-fragments @smoke @evidence:answer
  Scenario: An event arrives in three frames
    Given a connected mod
    When a viewer buys the instant effect, and the message is fragmented inside a character
    Then the mod answers each request within 60 seconds

  @id:pubsub-size @size @evidence:success
  Scenario Outline: An event has a character across byte <bytes>
    Fix: collect all the bytes of a message first, then decode them once

    Given a connected mod
    When a crowd buys the instant effect, in a request of over <bytes> bytes
    Then it is treated like an ordinary purchase

    Examples:
      | bytes |
      | 1024  |

    @inferred
    Examples:
      | bytes |
      | 4096  |
      | 8192  |
      | 16384 |

  @id:pubsub-framing-ping @evidence:survival
  Scenario: A ping frame arrives between events
    Fix: answer a ping frame with a pong that has the same payload, and pass only text frames to the
    JSON parser

    Given a connected mod
    When the app sends a WebSocket ping
    Then the mod still answers a purchase
    And the mod answers a WebSocket ping with a pong

@simpletcp @framing @websocket
Feature: WebSocket framing
  Each WebSocket message is one JSON object, however it is cut into frames and writes.
  Fix: use a WebSocket library, and parse a message only once its last frame has arrived

  @id:ws-framing-coalesced @must @smoke @evidence:answer
  Scenario: Two messages arrive in one write
    Given a connected mod
    When viewers buy the instant effect 2 times in a single write
    Then the mod answers each request within 5 seconds

  @id:ws-framing-split @must @evidence:answer
  Scenario: A frame arrives in two writes
    Given a connected mod
    When a viewer buys the instant effect, and the request is cut inside a character
    Then the mod answers each request within 5 seconds

  @id:ws-framing-fragments @must @smoke @evidence:answer
  Scenario: A message arrives in three frames
    Given a connected mod
    When a viewer buys the instant effect, and the message is fragmented inside a character
    Then the mod answers each request within 5 seconds

  @id:ws-framing-ping @must @evidence:survival
  Scenario: A ping arrives between messages
    Fix: answer a ping frame with a pong that has the same payload, and pass only text frames to the
    JSON parser

    Given a connected mod
    When the app sends a WebSocket ping
    Then the mod still answers a purchase
    And the mod answers a WebSocket ping with a pong

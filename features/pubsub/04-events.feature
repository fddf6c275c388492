@pubsub @events @inferred
Feature: Events
  The socket carries other events as well as purchases, and the service adds new kinds over time.
  Fix: check "domain" and "type", ignore what you do not know, and catch errors around each message

  @id:pubsub-event-pong @should @smoke @evidence:survival
  Scenario: The bare text pong arrives
    It is the service's answer to the action "ping", and is not JSON. A mod that never sends that
    action has no reason to expect it, so this only warns.
    Fix: catch errors around each message. If your mod sends the action "ping", also compare a
    message with "pong" before you parse it

    Given a connected mod
    When the service sends the text "pong"
    Then the mod still answers a purchase

  @id:pubsub-event-coins @must @evidence:survival
  Scenario: A viewer buys coins
    Given a connected mod
    When a viewer buys coins
    Then the mod still answers a purchase

  @id:pubsub-event-sales-paused @must @evidence:survival
  Scenario: The streamer pauses sales and resumes them
    Given a connected mod
    When the streamer pauses and resumes sales
    Then the mod still answers a purchase

  @id:pubsub-event-unknown @should @evidence:survival
  Scenario Outline: An event has an unknown <what>
    Given a connected mod
    When the service sends <event>
    Then the mod still answers a purchase

    Examples:
      | what   | event                                                           |
      | type   | {"domain":"pub","type":"confetti-thrown","payload":{"count":3}} |
      | domain | {"domain":"lobby","type":"greeting","payload":{}}               |

  @id:pubsub-event-no-payload @should @evidence:survival
  Scenario: An event has no payload
    Given a connected mod
    When the service sends {"domain":"pub","type":"confetti-thrown"}
    Then the mod still answers a purchase

@pubsub @reconnect @drops-connection @realistic
Feature: Reconnecting
  The service closes every socket after two hours. The session and the stream continue.
  Fix: after any close or error, connect and subscribe again. Wait one second first, and double the
  wait after each failed try, up to 10 seconds

  @id:pubsub-reconnect-closed @must @evidence:survival @inferred
  Scenario: The service closes the socket
    Given a connected mod
    When the service closes the connection
    Then the mod comes back
    And the mod still answers a purchase

  @id:pubsub-reconnect-reset @should @evidence:survival
  Scenario: The connection is reset
    Given a connected mod
    When the service resets the connection
    Then the mod comes back
    And the mod still answers a purchase

  @id:pubsub-reconnect-refused @should @evidence:survival
  Scenario: The first handshake after a close is refused
    Fix: treat a failed handshake like a close, and connect and subscribe again. Wait one second
    first, and double the wait after each failed try, up to 10 seconds

    Given a connected mod
    When the service refuses the next handshake
    And the service closes the connection
    Then the mod comes back
    And the mod still answers a purchase

  @id:pubsub-reconnect-back-off @should @takes:2s @evidence:survival @inferred
  Scenario: Each new socket is closed at once
    Given a connected mod
    When the service closes each new connection at once
    And the service closes the connection
    And 1.4 seconds pass
    And the mod has tried often enough to show whether it backs off
    And the service recovers
    Then the mod comes back

  @id:pubsub-reconnect-no-pong @should @evidence:survival
  Scenario: Pings get no pong
    A mod may keep waiting, or close the socket and open another.
    Fix: when you close a socket because its pings got no pong, wait one second, then connect and
    subscribe again

    Given a connected mod
    And a mod that pings at least every 10 seconds
    When the service answers no ping until the mod hangs up, for at most 17 seconds
    And the service recovers
    Then the mod comes back
    And the mod still answers a purchase

  @id:pubsub-reconnect-menu @should @menu @evidence:survival @inferred
  Scenario: The menu outlasts a reconnect
    Given a connected mod
    When the service closes the connection
    And the mod comes back
    Then the menu is as it was

  @id:pubsub-idle @should @slow @takes:610s @evidence:survival @inferred
  Scenario: Nothing is bought for over ten minutes
    Given a connected mod
    When 610 seconds pass
    Then the mod comes back
    And the mod still answers a purchase

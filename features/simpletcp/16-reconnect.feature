@simpletcp @reconnect @drops-connection @realistic
Feature: Reconnecting
  Streamers restart the app, or start it after the game. If the mod does not reconnect, they have to
  restart the game during the stream.

  @id:tcp-reconnect-closed @should @evidence:survival
  Scenario: The app closes the connection
    Fix: when the app closes the connection, close the socket and connect or accept again. Wait one
    second between tries, and never stop trying

    Given a connected mod
    When the app closes the connection
    Then the mod comes back
    And the mod still answers a purchase

  @id:tcp-reconnect-reset @should @evidence:survival
  Scenario: The app is killed, which resets the connection
    Fix: catch socket errors around the read loop. Then close the socket and connect or accept
    again. Wait one second between tries, and never stop trying

    Given a connected mod
    When the app resets the connection
    Then the mod comes back
    And the mod still answers a purchase

  @id:tcp-reconnect-mid-request @should @tcp @evidence:survival
  Scenario: The connection ends in the middle of a request
    Fix: when a connection ends, empty the receive buffer. Then connect or accept again

    Given a connected mod
    When the app closes the connection in the middle of a request
    Then the mod comes back
    And the mod still answers a purchase

  @id:tcp-reconnect-absent @should @takes:3.7s @evidence:survival
  Scenario Outline: The app is away for <time>
    Windows retries a refused connection for 2 seconds by itself, so the outage has to be longer.
    Fix: after a connection ends, close the socket and connect or accept again. Wait one second
    between tries, and never stop trying

    Given a connected mod
    When the app is closed for <time>
    Then the mod comes back
    And the mod still answers a purchase

    Examples:
      | id      | time        |
      | briefly | 3.5 seconds |

    @slow @takes:30s
    Examples:
      | id   | time       |
      | long | 30 seconds |

  @id:tcp-reconnect-many-resets @should @mod-listens @evidence:survival
  Scenario: Twelve connections are reset in a row
    Fix: when a connection fails, close it and free its thread or slot, so that you can accept the
    next one

    Given a connected mod
    When the app resets 12 connections in a row
    Then the mod comes back
    And the mod still answers a purchase

  @id:tcp-reconnect-mid-effect @should @timed @takes:1.6s @evidence:success
  Scenario: The connection drops during a timed effect
    Given a connected mod
    When a viewer buys the timed effect for 1 second
    And the effect starts
    And the app is closed for 1.3 seconds
    And the mod comes back
    And a viewer buys the timed effect for 1 second
    Then the effect starts

  @id:tcp-reconnect-menu @should @menu @evidence:survival
  Scenario: The app restarts while effects are off the menu
    Given a connected mod
    And something is off the menu, or the game is not ready
    When the app closes the connection
    Then the new connection is told so

  @id:tcp-reconnect-paused @should @menu @pause @takes:0.5s @evidence:survival
  Scenario: The app restarts while the game is paused
    Given a connected mod
    And the game is paused
    And something is off the menu, or the game is not ready
    When the app closes the connection
    Then the new connection is told so

  @id:tcp-reconnect-back-off @should @mod-dials @takes:1s @evidence:survival
  Scenario: Each new connection is closed at once
    Fix: after a connection ends, close the socket and connect again. Wait one second between tries,
    and never stop trying

    Given a connected mod
    When the app closes each new connection for 0.8 seconds
    Then the mod comes back

  @id:tcp-reconnect-ids @should @ids @evidence:answer
  Scenario: The app restarts, and its ids begin again at 1
    Fix: after a connection ends, close the socket and connect or accept again. Wait one second
    between tries, and never stop trying

    Given a connected mod
    And a viewer buys the instant effect
    And the mod answers each request within 5 seconds
    When the app closes the connection
    And the mod comes back
    And viewers buy the instant effect with ids that the mod has seen before
    Then the mod answers each request within 5 seconds

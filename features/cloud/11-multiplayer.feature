@cloud @multiplayer
Feature: Several players
  A game server links several streamers, and each has their own token and session.
  Fix: keep a token and a session for each ccUID, and route each request by its target

  @id:multiplayer-instant @must @evidence:answer
  Scenario: Each player gets an instant effect
    Given a connected mod
    When a viewer of each player buys the instant effect
    Then the mod answers each request within 60 seconds

  @id:multiplayer-timed @must @timed @evidence:answer
  Scenario: Each player gets a timed effect
    Given a connected mod
    When a viewer of each player buys the timed effect
    Then the mod answers each request within 60 seconds
    And each effect runs its course

  @id:multiplayer-test-effects @should @pubsub @evidence:answer @inferred
  Scenario: A test effect arrives although the session's rules forbid it
    Given a connected mod
    And a session with the rule "disableTestEffects"
    When a viewer buys the instant effect, and the request has {"sourceDetails":{"type":"crowd-control-test"}}
    Then the mod answers each request within 60 seconds

  @id:multiplayer-delayed @must @pause @evidence:answer
  Scenario: Effects are completed later
    Given a connected mod
    When the game is paused
    And a viewer of each player buys the instant effect
    And 0.3 seconds pass
    And the game is resumed
    Then the mod answers each request within 60 seconds

  @id:multiplayer-availability @must @pause @evidence:survival
  Scenario: Effects become unavailable and available again
    Given a connected mod
    When the game is paused for 0.1 seconds
    Then the menu is as it was

  @id:multiplayer-bounded-retries @should @pause @slow @takes:60s @evidence:answer @realistic
  Scenario: Effects cannot run for longer than they may wait
    Fix: limit the tries and their total time, and then answer failTemporary with a message

    Given a connected mod
    When the game is paused
    And a viewer of each player buys the instant effect
    Then the mod answers each request within 60 seconds

  @id:multiplayer-one-leaves @must @relaunch @drops-connection @evidence:survival
  Scenario: One player's session ends
    Fix: end only the session that the game-session-stop event names

    Given a connected mod
    When the streamer stops the last player's session
    And the mod takes it calmly
    Then the mod still answers a purchase

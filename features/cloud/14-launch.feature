@cloud @session @relaunch @drops-connection @takes:1.5s
Feature: Beginnings and ends
  After these events, a mod may try again or wait for the streamer. It must not crash or flood the
  service.
  Fix: catch the error and tell the streamer. If you try again, wait one second, and double the wait
  each time

  @id:cloud-token-expired @should @evidence:survival @inferred
  Scenario: The mod's token expires
    The token expires by the service's clock first. A mod that takes no notice is launched again
    with a token whose "exp" is seconds away, so a mod that reads "exp" passes.

    Given a connected mod
    When the mod's token expires
    Then the mod renews its token, logs in again or stops
    And the mod takes it calmly

  @id:cloud-session-stop @must @evidence:survival
  Scenario: The game is closed
    Given a connected mod
    When the game is closed
    Then the mod stops its session, if it does so on closing

  @id:cloud-login-slow @should @evidence:survival @realistic
  Scenario: The streamer is slow to approve the login
    Fix: an auth code works only after the streamer approves it. Wait for the redeemed event, or try
    the exchange again every two seconds

    Given the streamer takes 1 second to approve a login
    When the game is launched and asks the streamer to log in
    Then the mod gets its session going

  @id:cloud-token-base64url @should @evidence:survival @realistic
  Scenario: The token is not plain Base64
    The mock's other tokens can be read as plain Base64. The token in the vendor's guide cannot.
    Fix: decode the token's claims as base64url: replace - with + and _ with /, and pad with = to a multiple of four

    Given the service's tokens hold - and _, and have no padding
    When the game is launched and asks the streamer to log in
    Then the mod starts a session with that token

  @id:cloud-session-stopped @should @evidence:survival @realistic
  Scenario: A session stopped from the app causes no crash or flood
    Given a connected mod
    When the streamer stops the last player's session
    Then the mod takes it calmly

  @id:cloud-login-declined @should @evidence:survival @realistic
  Scenario: A declined login causes no crash or flood
    Given the streamer declines every login
    When the game is launched and asks the streamer to log in
    Then the mod learns that the login was declined
    And the mod takes it calmly

  @id:cloud-session-start-error @should @evidence:survival @realistic
  Scenario: A failed session start causes no crash or flood
    When calls to "/game-session/start" fail with status 500
    And the game is launched
    And the mod has run into that
    Then the mod takes it calmly

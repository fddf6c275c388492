@simpletcp @test-stop
Feature: Stops with few keys
  A Stop may lack keys that a purchase has.

  @id:tcp-stop @must @evidence:survival
  Scenario Outline: A Stop has <what>
    The app sends such requests when a session ends.
    Fix: treat "viewer" and "code" as optional. On a Stop, end the running effects with that code,
    or all effects if it has no code. Send Finished (8) under each Start id, and answer the Stop
    with Success (0)

    Given a connected mod
    When the app sends <message>
    Then the mod still answers a purchase

    Examples:
      | id        | what      | message                             |
      | no-viewer | no viewer | {"code":$instant,"id":$id,"type":2} |
      | no-code   | no code   | {"id":$id,"type":2}                 |

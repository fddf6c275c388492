@simpletcp @login @drops-connection
Feature: Login
  A mod with a password asks for it on each new connection, and runs no effect until it gets the
  right one.

  @id:tcp-login-accepted @must @evidence:survival
  Scenario: The app gives the right password
    Given a mod that has asked for the password
    When the app logs in
    Then the mod still answers a purchase

  @id:tcp-login-wrong-password @must @evidence:survival
  Scenario: The app gives a wrong password
    Given a mod that has asked for the password
    When the app logs in with a wrong password
    Then a purchase does not succeed

  @id:tcp-login-skipped @must @evidence:survival
  Scenario: The app buys without logging in
    Given a mod that has asked for the password
    Then a purchase does not succeed

  @id:tcp-login-leading-zero @should @evidence:survival
  Scenario: The password's digest begins with 0
    Given a password whose digest begins with 0
    And a mod that has asked for the password
    When the app logs in
    Then the mod still answers a purchase

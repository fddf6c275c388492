@simpletcp @size @field:viewers
Feature: Large requests
  When viewers pool their coins, the request lists every one of them.
  Fix: let the receive buffer grow until the message ends. Messages have no size limit

  @id:tcp-size @must @evidence:answer
  Scenario Outline: A request has over <bytes> bytes
    Given a connected mod
    When a crowd buys the instant effect, in a request of over <bytes> bytes
    Then the mod answers each request within 5 seconds

    Examples:
      | bytes |
      | 512   |
      | 1024  |
      | 4096  |
      | 8192  |
      | 16384 |

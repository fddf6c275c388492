@simpletcp @ids
Feature: Request ids
  An id is any unsigned 32-bit number. It names a request and says nothing about order.
  Fix: treat the id as an opaque number. Do not compare it with earlier ids, and do not use it as an
  array index

  @id:tcp-ids-falling @must @evidence:answer
  Scenario: Ids fall
    Given a connected mod
    When viewers buy the instant effect with the ids "900003, 900002, 900001"
    Then the mod answers each request within 5 seconds
    And the mod still answers a purchase

  @id:tcp-ids-scattered @must @evidence:answer
  Scenario: Ids are scattered
    Given a connected mod
    When viewers buy the instant effect with 5 scattered ids
    Then the mod answers each request within 5 seconds

  @id:tcp-ids-large @should @evidence:answer
  Scenario Outline: The id is <id>
    Today's app counts from 1, so it never reaches such an id.
    Fix: keep the id in an unsigned 32-bit or a 64-bit integer

    Given a connected mod
    When viewers buy the instant effect with the ids "<id>"
    Then the mod answers each request within 5 seconds

    Examples:
      | id         |
      | 2147483648 |
      | 4294967295 |

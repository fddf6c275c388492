@simpletcp @answers
Feature: Bursts
  A raid or a sale brings many purchases within one frame of the game.

  @id:tcp-answer-burst @must @burst @evidence:answer
  Scenario: Twenty purchases arrive at once
    Fix: queue every request that arrives, and answer each one. If an effect cannot run yet, answer
    Retry (3)

    Given a connected mod
    When viewers buy the instant effect 20 times
    Then the mod answers each request within 5 seconds

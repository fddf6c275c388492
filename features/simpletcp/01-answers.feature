@simpletcp @answers
Feature: Answers
  Every Start gets an answer under its own id. Without one, the app refunds the viewer after its
  time-out, even if the effect ran. In these steps, "5 seconds" means the pack's time-out.

  @id:tcp-answer-instant @must @smoke @evidence:success
  Scenario: An instant effect is bought
    Given a connected mod
    When a viewer buys the instant effect
    Then the mod answers each request within 5 seconds
    And an ordinary purchase has succeeded

  @id:tcp-answer-unknown-code @must @smoke @evidence:answer
  Scenario: An effect that the mod does not know is bought
    This happens whenever the pack is updated before the mod.
    Fix: answer Unavailable (2) to any effect code that you do not know

    Given a connected mod
    When a viewer buys an unknown effect
    Then the mod refuses the effect
    And a Retry is only for a game that is busy

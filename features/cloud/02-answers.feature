@cloud @answers
Feature: Answers
  Every request gets an outcome. Without one, the request stays queued and is finally refunded, even
  if the effect ran. In these steps, "60 seconds" means the response time-out.

  @id:cloud-answer-instant @must @smoke @evidence:success
  Scenario: An instant effect is bought
    Given a connected mod
    When a viewer buys the instant effect
    Then the mod answers each request within 60 seconds
    And an ordinary purchase has succeeded

  @id:cloud-answer-unknown @must @smoke @evidence:answer
  Scenario: An effect that the mod does not know is bought
    This happens whenever the pack is updated before the mod.
    Fix: answer failPermanent with a message to any effectID that you do not know

    Given a connected mod
    When a viewer buys an unknown effect
    Then the mod refuses the effect

  @id:cloud-answer-burst @must @burst @evidence:answer
  Scenario: Ten purchases arrive at once
    Fix: queue every request that arrives, and answer each one. If an effect cannot run, answer
    failTemporary with a message

    Given a connected mod
    When viewers buy the instant effect 10 times
    Then the mod answers each request within 60 seconds

  @id:cloud-quantity @should @parameters @evidence:success @inferred
  Scenario: A purchase has a quantity
    Fix: read "quantity" as an optional number next to "effect"

    Given a connected mod
    When a viewer buys 2 of the instant effect
    Then the mod answers each request within 60 seconds

  @id:cloud-parameters @should @parameters @evidence:success @inferred
  Scenario: A purchase has an option and a colour
    Fix: read "parameters" as an object next to "effect", with parameter ids as keys. Ignore the
    parameters that you do not know

    Given a connected mod
    When a viewer buys the instant effect with an option and a colour
    Then the mod answers each request within 60 seconds

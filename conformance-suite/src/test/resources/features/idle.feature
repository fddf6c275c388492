@pubsub @drops-connection @should
Feature: A short idle limit

  @id:quick-idle
  Scenario: Nothing is bought for longer than the limit
    Given a connected mod
    When the service closes a connection that is idle for 0.5 seconds
    And 1 second passes
    Then the mod comes back

@remote-pad
Feature: remotePad
  The pad's channel shows whether an effect really happened, and lets us press buttons.

  Background:
    When the side channel "pad" is sent {"id": 1, "method": "info", "params": []}
    Then the side channel "pad" sends {"id": 1, "result": {}}

  Scenario: An effect shakes the pad
    When a viewer buys the instant effect
    Then the purchase is answered "success"
    And the side channel "pad" sends {"method": "v", "params": [0, 255, 128]}

  @pause
  Scenario: OPTIONS pauses a timed effect
    When a viewer buys the timed effect for 1 second
    Then the side channel "pad" sends {"method": "l", "params": [0, 0, 0, 255]}
    When the game is paused for 0.5 seconds
    Then the purchase is answered "success, paused, resumed, finished"
    And the side channel "pad" sends {"method": "rl", "params": [0]}

  Scenario: A notification and a touch do not pause the game
    When a viewer buys the timed effect for 1 second
    And the side channel "pad" is sent {"method": "notify", "params": ["Hello from QA"]}
    And the side channel "pad" is sent {"method": "u", "params": [0, 0, 128, 128, 128, 128, 0, 0, 1, 5, 960, 470]}
    Then the purchase is answered "success, finished"

@simpletcp @threads
Feature: Threads

  @id:tcp-busy-writes @must @takes:1.3s @evidence:answer
  Scenario: Answers, timers and keep-alives are sent at the same time
    Most mods write from more than one thread.
    Fix: on every thread, hold one lock while you send a message

    Given a connected mod
    When requests keep arriving for 1.2 seconds, while a timed effect ends
    Then the mod answers each request within 5 seconds

@simpletcp @framing
Feature: NUL framing
  TCP is a byte stream: one read may hold several requests, or part of one.
  Fix: keep a buffer across reads, and handle every NUL-terminated message in it

  @id:tcp-framing-coalesced @must @tcp @smoke @evidence:answer
  Scenario: Two requests arrive in one write
    Given a connected mod
    When viewers buy the instant effect 2 times in a single write
    Then the mod answers each request within 5 seconds

  @id:tcp-framing-split @must @tcp @takes:0.3s @evidence:answer
  Scenario Outline: A request arrives in two writes, cut <where>
    Given a connected mod
    When a viewer buys the instant effect, and the request is cut <where>
    Then the mod answers each request within 5 seconds

    @smoke
    Examples:
      | id     | where         |
      | middle | in the middle |

    Examples:
      | id    | where                |
      | start | after its first byte |
      | nul   | before its last byte |

  @id:tcp-framing-drip @must @tcp @evidence:answer
  Scenario: A request arrives byte by byte
    Given a connected mod
    When a viewer buys the instant effect, and the request arrives byte by byte
    Then the mod answers each request within 5 seconds

  @id:tcp-framing-remainder @must @tcp @takes:0.3s @evidence:answer
  Scenario: Three requests and half of a fourth arrive in one write
    Fix: loop over every NUL in the buffer, and keep what follows the last one for the next read

    Given a connected mod
    When viewers buy the instant effect 4 times, and the write ends halfway through the last
    Then the mod answers each request within 5 seconds

  @id:tcp-framing-character @field:viewer @must @tcp @takes:0.3s @evidence:answer
  Scenario: A write ends inside a multi-byte character
    Fix: collect the bytes of a whole message first, then decode them once, as UTF-8

    Given a connected mod
    When a viewer buys the instant effect, and the request is cut inside a character
    Then the mod answers each request within 5 seconds

  @id:tcp-framing-empty @should @tcp @takes:0.3s @evidence:survival
  Scenario: Two NULs arrive in a row
    Fix: skip an empty message. The connection has ended only when a read returns 0 bytes

    Given a connected mod
    When the app sends an empty message
    Then the mod still answers a purchase

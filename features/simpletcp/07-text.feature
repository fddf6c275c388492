@simpletcp @text @field:viewer
Feature: Viewers' names
  A name can contain any character, and mods often repeat it in their answer.
  Fix: decode and encode as UTF-8, and read and write JSON with a library

  @id:tcp-text @must @evidence:success
  Scenario Outline: A name holds <what>
    Given a connected mod
    When a viewer named '<name>' buys the instant effect
    Then the mod answers each request within 5 seconds
    And it is treated like an ordinary purchase

    Examples:
      | id          | what                   | name                 |
      | accents     | accents                | Zoë Ångström         |
      | cjk         | Japanese and Korean    | 視聴者ゆうき시청자   |
      | emoji       | emoji                  | Party🎉Goat🐐        |
      | quotes      | quotes and a backslash | The "Best" \\ Viewer |
      | punctuation | JSON's punctuation     | }{a:1,b]:[%s{0}      |

  @id:tcp-text-nested @must @evidence:success
  Scenario Outline: JSON's punctuation is in <where>
    Fix: parse each whole request with a JSON library. Never search or cut its text

    Given a connected mod
    When the app sends {"code":$instant,"viewer":"TestViewer",<fields>,"id":$id,"type":1}
    Then it is treated like an ordinary purchase

    @field:viewers
    Examples:
      | id      | where                    | fields |
      | viewers | a name among the viewers | "viewers":[{"service":"youtube","id":"UC770003","name":"Mo\\"],},{[:%s"}] |

    @field:targets
    Examples:
      | id      | where               | fields |
      | targets | the streamer's name | "targets":[{"service":"youtube","id":"UC770003","name":"Mo\\"],},{[:%s"}] |

    @field:message
    Examples:
      | id      | where       | fields |
      | message | the message | "message":"Mo\\"],},{[:%s" |

    @field:sourceDetails
    Examples:
      | id       | where      | fields |
      | donation | a donation | "sourceDetails":{"type":"stream-labs-donation","donationID":"88001","cost":"5.00","currency":"EUR","name":"Mo\\"],},{[:%s","message":"Mo\\"],},{[:%s"} |

  @id:tcp-crowd @must @field:viewers @evidence:success
  Scenario: Several viewers buy an effect together
    The app then sends "the crowd" as the viewer, and lists everyone in "viewers".
    Fix: show "viewer" as it is, and expect any number of entries in "viewers"

    Given a connected mod
    When the app sends {"code":$instant,"viewer":"the crowd","viewers":[{"service":"twitch","id":"550001","name":"Ada"},{"service":"twitch","id":"550002","name":"Bo"},{"service":"youtube","id":"UC550003","name":"Cy"}],"id":$id,"type":1}
    Then it is treated like an ordinary purchase

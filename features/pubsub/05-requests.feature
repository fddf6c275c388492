@pubsub @json
Feature: The form of a request
  Only requestID, the effect's effectID and type, the target and the pack are always present.
  Fix: parse events with a JSON library, treat other keys as optional, and ignore unknown keys

  @id:pubsub-request @should @evidence:success
  Scenario Outline: A request has <what>
    Given a connected mod
    When a viewer buys the instant effect, and the request has <changes>
    Then it is treated like an ordinary purchase

    Examples:
      | id             | what                   | changes                                                          |
      | unknown-keys   | unknown keys           | {"season":{"id":4},"effect":{"__s__":true,"rarity":[1]}}         |
      | no-anonymous   | no anonymous flag      | {"anonymous":null}                                               |

    @inferred
    Examples:
      | id             | what                   | changes                                                          |
      | no-requester   | no requester           | {"requester":null,"anonymous":true}                              |
      | no-description | no description         | {"effect":{"description":null}}                                  |
      | no-image       | no image               | {"effect":{"image":null}}                                        |
      | name-object    | a name with a sort key | {"effect":{"name":{"public":"The Test","sort":"Test"}}}          |
      | pooled         | several buyers         | {"pooled":true,"effect":{"category":["Health","Help"]}}          |
      | other-profile  | a buyer from YouTube   | {"requester":{"profile":"youtube","originID":"UCtest-viewer_1"}} |

  @id:pubsub-source @should @evidence:success
  Scenario Outline: A request comes from <what>
    A server's rules may refuse it, but it needs an answer.

    Given a connected mod
    When a viewer buys the instant effect, and the request has {"sourceDetails":<details>}
    Then the mod answers each request within 60 seconds

    Examples:
      | id         | what                | details |
      | test       | the streamer's test | {"type":"crowd-control-test"} |

    @inferred
    Examples:
      | id         | what                | details |
      | retry      | a retry             | {"type":"crowd-control-retry"} |
      | chaos      | chaos mode          | {"type":"crowd-control-chaos-mode"} |
      | reward     | a channel reward    | {"type":"twitch-channel-reward","rewardID":"5c1f0e7a-3b52-4c09-9d41-7a60e2f1b8c3","redemptionID":"e2a94b10-6d7c-4f35-8b12-0c9d3e5a7f64","twitchID":"550001","name":"Help","cost":500} |
      | donation   | a donation          | {"type":"stream-labs-donation","donationID":"88001","cost":"5.00","currency":"EUR","name":"TestViewer","message":"Good luck"} |
      | hype-train | a hype train        | {"type":"event-hype-train","total":700,"progress":200,"goal":1800,"level":2,"top_contributions":[{"user_id":"550001","user_login":"testviewer","user_name":"TestViewer","type":"bits","total":300}],"last_contribution":{"user_id":"550001","user_login":"testviewer","user_name":"TestViewer","type":"bits","total":300}} |
      | gift       | a TikTok gift       | {"type":"tiktok-gift","cost":1,"name":"TestViewer","userID":"550001","giftID":12,"giftName":"Tulip","transactionID":"t-4471"} |
      | like       | a TikTok like       | {"type":"tiktok-like","cost":1,"name":"TestViewer","userID":"550001"} |
      | follow     | a TikTok follow     | {"type":"tiktok-follow","cost":1,"name":"TestViewer","userID":"550001"} |
      | share      | a TikTok share      | {"type":"tiktok-share","cost":1,"name":"TestViewer","userID":"550001"} |
      | pulse      | a heart rate        | {"type":"pulsoid-trigger","uuid":"9b7d2c48-1e05-4a63-b7f9-52c8a0d4e316","triggerType":"rise-above","heartRate":131,"targetHeartRate":130,"holdTime":5,"cooldown":60} |
      | unknown    | an unknown source   | {"type":"carrier-pigeon"} |

  @id:pubsub-text @must @text @evidence:success
  Scenario Outline: A viewer's name has <what>
    Fix: decode messages as UTF-8, and build answers with a JSON library

    Given a connected mod
    When a viewer named '<name>' buys the instant effect
    Then it is treated like an ordinary purchase

    Examples:
      | id          | what                   | name        |
      | wide        | accents, CJK and emoji | Zoë ゆうき🎮    |
      | punctuation | JSON's punctuation     | {"a": [1]}, |

  @id:pubsub-text-nested @must @text @evidence:success @inferred
  Scenario: JSON's punctuation is in a donation's name and message
    Given a connected mod
    When a viewer buys the instant effect, and the request has {"sourceDetails":{"type":"stream-labs-donation","name":"Mo\"],},{[:%s","message":"Mo\"],},{[:%s"}}
    Then the mod answers each request within 60 seconds

@simpletcp @json
Feature: The shape of a request
  Every key but id and type is optional, keys come in any order, and the app adds new ones.
  Fix: parse requests with a JSON library, treat every key as optional, and ignore unknown keys

  @id:tcp-json-no-viewer @must @evidence:success
  Scenario: A Start has no viewer
    Given a connected mod
    When the app sends {"code":$instant,"id":$id,"type":1}
    Then it is treated like an ordinary purchase

  @id:tcp-json-key-order @should @evidence:success
  Scenario: The keys come in another order
    Today's app always writes them in one order.

    Given a connected mod
    When the app sends {"type":1,"id":$id,"viewer":"TestViewer","code":$instant}
    Then it is treated like an ordinary purchase

  @id:tcp-json-nested-keys @must @field:viewers @evidence:success
  Scenario: Nested id and type keys come before the real ones
    Fix: parse the whole request with a JSON library, and read id and type from its top level

    Given a connected mod
    When the app sends {"code":$instant,"targets":[{"service":"twitch","id":"770001","name":"TestStreamer"}],"viewer":"TestViewer","viewers":[{"service":"twitch","id":"770002","name":"TestViewer"}],"cost":50,"requestID":"3f1c2a54-7b1e-4c60-9d3a-5e8f00c0ffee","sourceDetails":{"type":"crowd-control-test"},"id":$id,"type":1}
    Then it is treated like an ordinary purchase

  @id:tcp-json-unknown-keys @should @field:futureFlag @evidence:success
  Scenario: A request has keys that the mod has never seen
    Given a connected mod
    When the app sends {"code":$instant,"viewer":"TestViewer","futureFlag":true,"futureList":[1,2.5,"three"],"futureObject":{"depth":{"level":2}},"id":$id,"type":1}
    Then it is treated like an ordinary purchase

  @id:tcp-json-message @must @field:message @evidence:success
  Scenario: A request has flavour text
    Given a connected mod
    When the app sends {"code":$instant,"message":"Enjoy!","viewer":"TestViewer","id":$id,"type":1}
    Then it is treated like an ordinary purchase

  @id:tcp-json-null-entries @should @field:viewers @evidence:success
  Scenario: A request's lists have null entries
    Given a connected mod
    When the app sends {"code":$instant,"targets":[null],"viewer":"TestViewer","viewers":[null],"id":$id,"type":1}
    Then the mod answers each request within 5 seconds

  @id:tcp-quantity @should @field:quantity @evidence:success
  Scenario: A purchase has a quantity
    Given a connected mod
    When a viewer buys 2 of the instant effect
    Then the mod answers each request within 5 seconds

  @id:tcp-json-whitespace @should @evidence:success
  Scenario: A request has spaces and line breaks
    Today's app writes compact JSON.

    Given a connected mod
    When the app sends this message:
      """
      {
        "code" : $instant,
        "viewer" : "TestViewer",
        "id" : $id,
        "type" : 1
      }
      """
    Then it is treated like an ordinary purchase

  @id:tcp-parameters-own-format @must @if-pack-has:parameters @parameters @evidence:success
  Scenario: A request has parameters in the pack's format
    The mod may refuse parameters that its effect does not have, but it must answer.
    Fix: expect "parameters" as an object, or as an array if the pack's MessageFormat is
    CrowdControlLegacy. In that case, also pass --message-format CrowdControlLegacy

    Given a connected mod
    When a viewer buys the instant effect with an option and a colour
    Then the mod answers each request within 5 seconds

  @id:tcp-parameters @should @parameters @evidence:success
  Scenario Outline: The parameters are an <shape>
    Fix: read "parameters" as any JSON value, and check its type before you use it

    Given a connected mod
    When the app sends {"code":$instant,"parameters":<parameters>,"viewer":"TestViewer","id":$id,"type":1}
    Then the mod answers each request within 5 seconds

    @format:CrowdControlLegacy
    Examples:
      | shape | parameters |
      | array | ["left",1] |

    @format:CrowdControl
    Examples:
      | shape  | parameters                                                |
      | object | {"side":{"title":"Side","type":"options","value":"left"}} |

  @id:tcp-source @must @field:sourceDetails @evidence:success
  Scenario Outline: A request comes from <what>
    Each kind of "sourceDetails" has its own keys, and the same key can have different types.
    Fix: read "sourceDetails" by its "type", or keep it as untyped JSON

    Given a connected mod
    When the app sends {"code":$instant,"viewer":"TestViewer","sourceDetails":<details>,"id":$id,"type":1}
    Then the mod answers each request within 5 seconds

    Examples:
      | id         | what                | details |
      | test       | the streamer's test | {"type":"crowd-control-test"} |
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

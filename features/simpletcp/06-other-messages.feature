@simpletcp @messages
Feature: Messages that are not effects
  These have no code and need no effect response. A mod may ignore them all. The app sends most of
  them only to a pack that asks for them. For any other pack, these scenarios only warn.
  Fix: check "type" first, and ignore the types that you do not handle

  @id:tcp-message @evidence:survival
  Scenario Outline: The app sends <what>
    Given a connected mod
    When the app sends <message>
    Then the mod still answers a purchase

    @must @smoke
    Examples:
      | id             | what         | message             |
      | keepalive-zero | a keep-alive | {"id":0,"type":255} |

    @should @smoke
    Examples:
      | id        | what                    | message               |
      | keepalive | a keep-alive with an id | {"id":$id,"type":255} |

    @must @if-pack-has:GameUpdate
    Examples:
      | id         | what              | message               |
      | game-state | a game state poll | {"id":$id,"type":253} |

    @must @if-pack-has:Version
    Examples:
      | id      | what              | message               |
      | version | a version request | {"id":$id,"type":252} |

    @must @if-pack-has:PlayerInfo
    Examples:
      | id          | what              | message                                                                                 |
      | player-info | the player's info | {"player":{"service":"twitch","id":"770001","name":"TestStreamer"},"id":$id,"type":224} |

    @must @if-pack-has:DataRequest
    Examples:
      | id           | what           | message                                         |
      | data-request | a data request | {"key":"crowdcheck_unknown","id":$id,"type":32} |

    @must @if-pack-has:GenericEvent
    Examples:
      | id    | what            | message                                                                          |
      | event | a generic event | {"eventType":"crowdcheck_unknown","data":{},"internal":false,"id":$id,"type":16} |

    @must @if-pack-has:RpcResponse
    Examples:
      | id           | what          | message                            |
      | rpc-response | an RPC result | {"value":true,"id":$id,"type":208} |

    @should
    Examples:
      | id           | what                   | message              |
      | unknown-type | a type from the future | {"id":$id,"type":99} |

  @id:tcp-state-poll @should @realistic @evidence:survival
  Scenario: The pack has the app poll the game's state
    Given a connected mod
    Then the mod reports the game's state when it is polled
    And the mod still answers a purchase

  @id:tcp-message-id-zero @should @evidence:survival
  Scenario: Messages that are not effects have id 0
    Given a connected mod
    When the app sends {"player":{"name":"TestStreamer"},"id":0,"type":224}
    And the app sends {"id":0,"type":253}
    And the app sends {"id":0,"type":255}
    Then the mod still answers a purchase

  @id:tcp-message-login-unasked @should @no-login @evidence:survival
  Scenario: The app sends a login that the mod did not ask for
    Given a connected mod
    When the app sends {"password":"","message":"","id":$id,"type":240}
    Then the mod still answers a purchase

  @id:tcp-message-keepalive-volley @should @evidence:survival
  Scenario: Several keep-alives with id 0 arrive
    A mod may send keep-alives of its own, so CrowdCheck counts them to see whether it answers the
    app's.
    Fix: ignore type 255, and handle every message in a read

    Given a connected mod
    When the app sends 6 keep-alives with id 0 in a single write
    Then the mod still answers a purchase

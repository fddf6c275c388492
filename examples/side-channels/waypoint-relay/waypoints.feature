@waypoints
Feature: Waypoint relay
  The relay passes each message on to all other clients.

  Scenario: An effect adds a waypoint, which the drone controller sees
    When a viewer buys the effect "add_waypoint"
    Then the side channel "map" sends {"MessageType": "AddWaypoint", "X": 12.5, "Priority": 1}
    And its "ID" is remembered as waypoint
    And the side channel "map" sends these in order:
      """
      [{"MessageType": "UpdateDroneTarget", "WaypointID": ${waypoint}},
       {"MessageType": "UpdateDroneState", "State": "Flying"}]
      """
    When the side channel "map" is sent {"MessageType": "UpdateDroneState", "DroneID": 1, "State": "Arrived"}
    Then the side channel "map" sends {"MessageType": "DeleteWaypoint", "ID": ${waypoint}}
    And the side channel "map" sends {"MessageType": "AddWaypoint", "Z": 5}

  Scenario: An effect deletes a waypoint
    When a viewer buys the effect "delete_waypoint"
    Then the side channel "map" sends {"MessageType": "DeleteWaypoint"}
    And the side channel "map" sends a message whose "State" is "Idle"

  Scenario: Effects start and stop the simulation
    When a viewer buys the effect "start"
    And a viewer buys the effect "stop"
    Then the side channel "map" sends these in order:
      """
      [{"MessageType": "StartSimulation"}, {"MessageType": "StopSimulation"}, {"State": "Idle"}]
      """
    And the side channel "map" sends nothing for 0.3 seconds

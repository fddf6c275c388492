// STAND-INS for the two clients of a waypoint relay: the game's UI with its mod, and a drone controller.
// They are not the real programs, and have never met them. CrowdCheck hosts the relay between them.
const WebSocket = require('ws');

function join(hear) {
  const socket = new WebSocket(process.env.CROWDCHECK_CHANNEL_MAP ?? 'ws://localhost:8765');
  const say = (MessageType, more) => socket.send(JSON.stringify({MessageType, ...more}));
  socket.on('message', text => hear(JSON.parse(text), say));
  return new Promise(resolve => socket.on('open', () => resolve(say)));
}

// The controller sends its one drone to each new waypoint. On "Arrived" from anyone, it retires that
// waypoint and proposes another.
let target;
const controller = join(({MessageType, ID, State}, say) => {
  if (MessageType === 'AddWaypoint' && ID !== undefined) {
    say('UpdateDroneTarget', {DroneID: 1, WaypointID: target = ID});
    say('UpdateDroneState', {DroneID: 1, State: 'Flying'});
  } else if (MessageType === 'DeleteWaypoint' || MessageType === 'StopSimulation') {
    say('UpdateDroneState', {DroneID: 1, State: 'Idle'});
  } else if (State === 'Arrived') {
    say('DeleteWaypoint', {ID: target});
    say('AddWaypoint', {X: 0, Y: 0, Z: 5});
  }
});

Promise.all([join(() => {}), controller]).then(([say]) => {
  let waypoints = 0;
  const effects = {
    start: () => say('StartSimulation'),
    stop: () => say('StopSimulation'),
    add_waypoint: () => say('AddWaypoint', {ID: ++waypoints, X: 12.5, Y: -3, Z: 20, Priority: 1}),
    delete_waypoint: () => say('DeleteWaypoint', {ID: waypoints}),
  };
  require('../toy-mod')(({code}) => Object.hasOwn(effects, code) && (effects[code](), true));
});

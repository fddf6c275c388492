// A STAND-IN for a console game with the remotePad plugin. It is not remotePad, and has never met it.
// OPTIONS pauses. "rumble" shakes pad 0, and "slow" turns its light bar blue while it runs.
const {WebSocketServer} = require('ws');

const OPTIONS = 0x0008, PAUSED = 6, RESUMED = 7, FINISHED = 8;
const pads = new WebSocketServer({host: '127.0.0.1', port: 4263});
const tell = (method, ...params) => pads.clients.forEach(pad => pad.send(JSON.stringify({method, params})));
const timers = new Map();
let paused = false, held = 0, last = Date.now();

const answer = require('../toy-mod')(({id, code, duration}) => {
  if (code === 'rumble') tell('v', 0, 255, 128);
  if (code === 'slow') {
    timers.set(id, duration);
    tell('l', 0, 0, 0, 255);
  }
  return code === 'rumble' || code === 'slow';
});

pads.on('connection', pad => pad.on('message', text => {
  const {id, method, params} = JSON.parse(text);
  if (method === 'info') pad.send(JSON.stringify({id, result: {version: 'stand-in'}}));
  if (method === 'notify') console.log(`Notification: ${params[0]}`);
  if (method === 'u') {
    if (params[1] & ~held & OPTIONS) {
      paused = !paused;
      timers.forEach((left, request) => answer(request, paused ? PAUSED : RESUMED, {timeRemaining: left}));
    }
    held = params[1];
  }
}));

setInterval(() => {
  const elapsed = paused ? 0 : Date.now() - last;
  last = Date.now();
  timers.forEach((left, id) => {
    if (left > elapsed) return timers.set(id, left - elapsed);
    timers.delete(id);
    answer(id, FINISHED);
    tell('rl', 0);
  });
}, 10);

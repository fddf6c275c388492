// A PubSub mod on the "ws" package (npm install ws). It sells "heal" (instant) and "slow" (timed).
const {randomUUID} = require('node:crypto');
const WebSocket = require('ws');

const env = process.env;
const PUBSUB = env.CROWDCHECK_PUBSUB_URL ?? 'ws://127.0.0.1:58440/';
const API = env.CROWDCHECK_API_URL ?? 'http://127.0.0.1:58440';
const appID = env.CROWDCHECK_APP_ID ?? 'my-app';
const secret = env.CROWDCHECK_APP_SECRET ?? 'my-secret';
const gamePackID = env.CROWDCHECK_PACK_ID ?? 'MyPack';
const headers = {'User-Agent': 'NodeExampleMod/1.0', 'Content-Type': 'application/json'};

const timers = new Map();
let socket, token, ccUID, inSession;
let wait = 250;

async function post(path, body) {
  const auth = token ? {Authorization: `cc-auth-token ${token}`} : {};
  const reply = await fetch(API + path, {method: 'POST', headers: {...headers, ...auth}, body: JSON.stringify(body)});
  if (!reply.ok) throw new Error(`${path} answered ${reply.status}`);
  return reply.json();
}

function send(action, data) {
  if (socket.readyState === WebSocket.OPEN) socket.send(JSON.stringify({action, data}));
}

function respond(request, status, more) {
  const arg = {id: randomUUID(), request, status, message: '', stamp: Math.floor(Date.now() / 1000), ...more};
  send('rpc', {token, call: {type: 'call', id: randomUUID(), method: 'effectResponse', args: [arg]}});
}

function greet() {
  if (token) send('subscribe', {token, topics: [`pub/${ccUID}`]});
  else send('generate-auth-code', {appID, scopes: ['session:write', 'session:control']});
}

function end(requestID) {
  clearTimeout(timers.get(requestID));
  if (timers.delete(requestID)) respond(requestID, 'timedEnd');
}

function run({requestID, effect, target, gamePack}) {
  if (effect.type !== 'game' || target.ccUID !== ccUID || gamePack.gamePackID !== gamePackID) return;
  if (effect.effectID === 'heal') {
    respond(requestID, 'success');
  } else if (effect.effectID === 'slow') {
    const millis = (effect.duration ?? 30) * 1000;
    timers.set(requestID, setTimeout(end, millis, requestID));
    respond(requestID, 'timedBegin', {timeRemaining: millis});
  } else {
    respond(requestID, 'failPermanent', {message: 'Unknown effect'});
  }
}

async function handle({type, payload}) {
  if (type === 'application-auth-code') {
    console.log(`To log in, open ${payload.url}`);
  } else if (type === 'application-auth-code-redeemed') {
    ({token} = await post('/auth/application/token', {appID, code: payload.code, secret}));
    ({ccUID} = JSON.parse(Buffer.from(token.split('.')[1], 'base64url')));
    greet();
  } else if (type === 'subscription-result' && payload.success.length === 0) {
    token = inSession = undefined; // The token has expired.
    greet();
  } else if (type === 'subscription-result') {
    wait = 250;
    inSession ??= await post('/game-session/start', {gamePackID});
  } else if (type === 'effect-request') {
    run(payload);
  } else if (type === 'effect-failure') {
    end(payload.requestID);
  }
}

function connect() {
  socket = new WebSocket(PUBSUB, {headers: {'User-Agent': headers['User-Agent']}});
  socket.on('open', greet);
  socket.on('message', async text => {
    try {
      if (String(text) !== 'pong') await handle(JSON.parse(text));
    } catch (error) {
      console.error(error.message);
    }
  });
  socket.on('error', error => console.error(error.message));
  socket.on('close', () => setTimeout(connect, wait = Math.min(2 * wait, 10_000)));
}

connect();
setInterval(send, 5 * 60_000, 'ping');

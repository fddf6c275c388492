// The SimpleTCP side of the two stand-in games. "run" gets each Start, and returns whether it knows the effect.
const net = require('node:net');

module.exports = function toyMod(run) {
  let app;
  const answer = (id, status, more) => app.write(JSON.stringify({id, type: 0, status, ...more}) + '\0');
  (function connect() {
    let pending = '';
    app = net.connect(process.env.CROWDCHECK_PORT ?? 58430, '127.0.0.1').setEncoding('utf8').setNoDelay();
    app.on('data', chunk => {
      const messages = (pending + chunk).split('\0');
      pending = messages.pop();
      for (const request of messages.filter(Boolean).map(text => JSON.parse(text))) {
        if (request.type === 1) answer(request.id, run(request) ? 0 : 2, {timeRemaining: request.duration});
      }
    });
    app.on('error', () => {}).on('close', () => setTimeout(connect, 200));
  })();
  return answer;
};

connector: PubSub
instant-effect: heal
timed-effect: slow
command: [node, mod.js]

command: [node, stand-in.js]
features: .
tags: '@waypoints'
instant-effect: start
# Port 0 picks a free one, which the mod finds in CROWDCHECK_CHANNEL_MAP. The real clients dial 8765.
channel: map=relay:0

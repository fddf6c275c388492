command: [node, stand-in.js]
features: .
tags: '@remote-pad'
instant-effect: rumble
timed-effect: slow
channel: pad=ws://127.0.0.1:4263/
# To pause and to resume, press OPTIONS (8) on pad 0 and let go of it.
game-control: websocket
pause-message: &options
  - '{"method":"u","params":[0,8,128,128,128,128,0,0,0]}'
  - '{"method":"u","params":[0,0,128,128,128,128,0,0,0]}'
resume-message: *options

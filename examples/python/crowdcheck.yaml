# Run "crowdcheck run" in this folder. On Windows, write py or python for python3.
command: python3 mod.py
instant-effect: heal
timed-effect: slow
game-control: stdin

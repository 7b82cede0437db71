"""The peer: the least that a call over a pipe can do."""

import json

requests, answers = open(3, "rb"), open(3, "wb", closefd=False)
for line in requests:
    answers.write(json.dumps(json.loads(line)).encode() + b"\n")
    answers.flush()

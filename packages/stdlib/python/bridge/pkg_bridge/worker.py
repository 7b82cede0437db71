"""Answers requests, one line of JSON each. An answer is `[true, value]` or `[false, failure]`."""

import json
import os
import sys

from . import sandbox
from .annotations import fit_arguments
from .modules import Missing, Modules
from .values import Mismatch, from_wire, to_wire

BRIDGE_FOLDER = os.path.dirname(__file__)

encode = json.JSONEncoder(separators=(",", ":"), check_circular=False).encode
decode = json.JSONDecoder(object_hook=from_wire).raw_decode


def serve(channel, settings, scratch, supervisor):
    # A number that no stray write to a low descriptor hits, and that subprocesses do not inherit.
    descriptor = os.dup2(channel, 200, inheritable=False)
    os.close(channel)
    os.register_at_fork(after_in_child=lambda: disconnect(descriptor))
    requests = open(descriptor, "rb", buffering=1 << 16, closefd=False)
    answers = open(descriptor, "wb", closefd=False)

    def send(answer):
        answers.write(answer.encode() + b"\n")
        answers.flush()

    modules = Modules(settings["modulesDir"])
    send(encode([True, sandbox.enter(settings, scratch, supervisor)]))
    # Node decides whether the sandbox will do, so no request comes if it does not.
    for line in requests:
        if line == b"\n":
            break
        send(answer_to(line, modules))


def disconnect(descriptor):
    """A forked child that returns here must not answer in its parent's place."""
    null = os.open(os.devnull, os.O_RDWR)
    os.dup2(null, descriptor, inheritable=False)
    os.close(null)


def answer_to(line, modules):
    try:
        return encode([True, to_wire(perform(modules, *decode(line.decode())[0]))])
    except (Missing, Mismatch) as problem:
        return encode([False, {"kind": problem.kind, "message": str(problem)}])
    except BaseException as error:
        return encode([False, describe(error)])


def perform(modules, action, is_own, module, name=None, args=(), keywords=None):
    if action == "call":
        target = modules.attribute(is_own, module, name)
        if not callable(target) and not args and not keywords:
            return target
        args, keywords = fit_arguments(target, args, keywords or {})
        return target(*args, **keywords)
    if action == "import":
        modules.load(is_own, module)
    else:
        modules.find(is_own, module)
    return None


def describe(error):
    import traceback

    # What the failed call held may be why there is no memory to describe it.
    traceback.clear_frames(error.__traceback__)
    report = traceback.TracebackException.from_exception(error)
    report.stack[:] = [frame for frame in report.stack if not is_machinery(frame.filename)]
    return {
        "kind": "out-of-memory" if isinstance(error, MemoryError) else "exception",
        "type": type(error).__name__,
        "message": text_of(error),
        "traceback": "".join(report.format()),
    }


def is_machinery(file):
    importlib_file = sys.modules["importlib"].__file__
    return file.startswith((BRIDGE_FOLDER, "<frozen importlib")) or file == importlib_file


def text_of(error):
    try:
        return str(error)
    except Exception:
        return "(its message cannot be shown)"

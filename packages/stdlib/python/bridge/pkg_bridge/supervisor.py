"""Forks the worker that runs the user's code, and watches it from outside the sandbox.

Node is blocked while it waits for an answer, and may be killed at any time. So it is this process that ends
the worker and all that it started: past a limit, when the worker exits, and when Node has gone.
"""

import json
import os
import select
import signal
import sys
import time

from . import worker
from .memory import GroupMemory

CHANNEL = 3
# Ends when Node closes it or dies. The worker's fate is written to it.
LIFELINE = 4
# A file in which Node keeps the number of the call under way, or zero. Unlike a message, it wakes nobody.
CLOCK = 5

TICK_SECONDS = 0.05
# For `atexit` and unflushed files, when Node asks for an orderly end.
GRACE_SECONDS = 2


def main(settings_text):
    settings = json.loads(settings_text)
    scratch = make_scratch_folder() if settings["confinesWrites"] else None
    supervisor = os.getpid()
    pid = os.fork()
    if pid == 0:
        os.setpgid(0, 0)
        os.close(LIFELINE)
        os.close(CLOCK)
        worker.serve(CHANNEL, settings, scratch, supervisor)
        return
    os.close(CHANNEL)
    try:
        fate = watch(pid, settings)
    finally:
        end_group(pid)
        if scratch:
            remove_folder(scratch)
    try:
        os.write(LIFELINE, json.dumps(fate).encode() + b"\n")
    except OSError:
        pass  # Node has gone.
    os._exit(0)


def watch(pid, settings):
    """Returns when the worker has ended or must end, and says why."""
    child_changed = pipe_for_signal(signal.SIGCHLD)
    signal.signal(signal.SIGTERM, lambda *_: sys.exit(1))
    seconds, megabytes = settings.get("maxWallTimeSeconds"), settings.get("maxMemoryMb")
    memory = GroupMemory(pid, megabytes) if megabytes and sys.platform == "linux" else None
    call, since, leave_by = None, 0, None
    while True:
        ended, status = os.waitpid(pid, os.WNOHANG)
        if ended:
            return describe_status(status)
        now = time.monotonic()
        current = os.pread(CLOCK, 4, 0)
        if current != call:
            call, since = current, now
        if seconds and any(call) and now - since > seconds:
            return {"limit": "time"}
        if memory and memory.is_over_limit():
            return {"limit": "memory"}
        if leave_by and now > leave_by:
            return {}
        timeout = TICK_SECONDS if seconds or memory or leave_by else None
        ready, _, _ = select.select([LIFELINE, child_changed], [], [], timeout)
        if child_changed in ready:
            os.read(child_changed, 64)
        if LIFELINE in ready:
            if read_lifeline() != b"q":
                return {}
            leave_by = now + GRACE_SECONDS


def read_lifeline():
    try:
        return os.read(LIFELINE, 1)
    except OSError:
        return b""


def pipe_for_signal(number):
    reader, writer = os.pipe()
    os.set_blocking(writer, False)
    signal.set_wakeup_fd(writer)
    signal.signal(number, lambda *_: None)
    return reader


def describe_status(status):
    if not os.WIFSIGNALED(status):
        return {"code": os.WEXITSTATUS(status)}
    names = {each.value: each.name for each in signal.Signals}
    return {"signal": names.get(os.WTERMSIG(status), "a signal")}


def end_group(pid):
    try:
        if os.waitpid(pid, os.WNOHANG) == (0, 0):
            # By its own id too, in case it has not made its group yet.
            os.kill(pid, signal.SIGKILL)
            os.waitpid(pid, 0)
    except ChildProcessError:
        pass  # It has been waited for.
    try:
        os.killpg(pid, signal.SIGKILL)
    except OSError:
        pass  # It left nothing running.


def make_scratch_folder():
    folder = os.path.join(os.environ.get("TMPDIR") or "/tmp", "pkg-python-" + os.urandom(8).hex())
    os.mkdir(folder, 0o700)
    return folder


def remove_folder(folder):
    try:
        os.rmdir(folder)
    except OSError:
        # Slow to import, and seldom needed.
        import shutil

        shutil.rmtree(folder, ignore_errors=True)

"""A filter of system calls, for what Landlock does not cover: sockets, files' metadata, and leaving the group."""

import ctypes
import errno
import os
import struct
import sys

from .kernel import prctl

PR_SET_SECCOMP, MODE_FILTER = 22, 2
LOAD, AND, JUMP_IF_EQUAL, JUMP_IF_AT_LEAST, RETURN = 0x20, 0x54, 0x15, 0x35, 0x06
ALLOW, FAIL_WITH = 0x7FFF0000, 0x00050000
# Offsets in the kernel's `seccomp_data`.
NUMBER, ARCHITECTURE, SECOND_ARGUMENT = 0, 4, 24

X32_CALLS = 0x40000000
IO_URING_SETUP = 425
TIOCSTI = 0x5412
SOCK_STREAM, SOCKET_TYPE_MASK = 1, 0xF

X86_CALLS = {"socket": 41, "socketpair": 53, "setsid": 112, "setpgid": 109, "ioctl": 16}
GENERIC_CALLS = {"socket": 198, "socketpair": 199, "setsid": 157, "setpgid": 154, "ioctl": 29}
# Every form of chmod, chown, utime, setxattr and removexattr. The newest have one number everywhere.
NEWEST_METADATA = [452, 463, 466, 469]
X86_CALLS["metadata"] = [90, 91, 92, 93, 94, 132, 188, 189, 190, 197, 198, 199, 235, 260, 261, 268, 280]
GENERIC_CALLS["metadata"] = [5, 6, 7, 14, 15, 16, 52, 53, 54, 55, 88]
MACHINES = {
    "x86_64": (0xC000003E, X86_CALLS),
    "aarch64": (0xC00000B7, GENERIC_CALLS),
    "riscv64": (0xC00000F3, GENERIC_CALLS),
}


def restrict(deny_network, deny_metadata):
    machine = os.uname().machine
    if machine not in MACHINES or sys.maxsize < 2**32:
        raise OSError(errno.ENOSYS, f"there is no filter for this Python on {machine}")
    steps = build_filter(*MACHINES[machine], deny_network, deny_metadata)
    code = ctypes.create_string_buffer(b"".join(steps))
    prctl(PR_SET_SECCOMP, MODE_FILTER, struct.pack("HP", len(steps), ctypes.addressof(code)))


def build_filter(architecture, calls, deny_network, deny_metadata):
    allow, deny = step(RETURN, ALLOW), step(RETURN, FAIL_WITH | errno.EPERM)
    # Calls by another architecture's numbers would pass every test below.
    steps = [step(LOAD, ARCHITECTURE), step(JUMP_IF_EQUAL, architecture, if_true=1), deny]
    steps += [step(LOAD, NUMBER), step(JUMP_IF_AT_LEAST, X32_CALLS, if_false=1), deny]
    # These seem to succeed, and the process stays in the group that the supervisor ends.
    for name in ("setsid", "setpgid"):
        steps += when(calls[name], [step(RETURN, FAIL_WITH | 0)])
    # Standard error may be the user's terminal, which this request types into.
    steps += when(calls["ioctl"], [step(LOAD, SECOND_ARGUMENT), *when(TIOCSTI, [deny]), allow])
    if deny_network or deny_metadata:
        # Its operations are not system calls, and would pass unseen.
        steps += when(IO_URING_SETUP, [deny])
    if deny_metadata:
        for number in calls["metadata"] + NEWEST_METADATA:
            steps += when(number, [deny])
    if deny_network:
        steps += when(calls["socket"], [deny])
        # asyncio needs a connected pair. A pair for datagrams could be pointed elsewhere.
        pair = [step(LOAD, SECOND_ARGUMENT), step(AND, SOCKET_TYPE_MASK), *when(SOCK_STREAM, [allow]), deny]
        steps += when(calls["socketpair"], pair)
    return [*steps, allow]


def when(value, steps):
    return [step(JUMP_IF_EQUAL, value, if_false=len(steps)), *steps]


def step(operation, operand, if_true=0, if_false=0):
    return struct.pack("HBBI", operation, if_true, if_false, operand)

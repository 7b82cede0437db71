"""The calls into Linux that Python's library lacks."""

import ctypes
import os
import signal
import struct

PR_SET_PDEATHSIG = 1
PR_SET_NO_NEW_PRIVS = 38
CAPABILITY_VERSION = 0x20080522
# Root keeps its way into other users' files, as a container with a mounted project needs. Landlock still holds.
CAP_DAC_OVERRIDE = 1 << 1

libc = ctypes.CDLL(None, use_errno=True)


def call(function, *args):
    """Takes whole numbers, and bytes for pointers."""
    result = function(*(ctypes.c_long(each) if isinstance(each, int) else each for each in args))
    if result < 0:
        number = ctypes.get_errno()
        raise OSError(number, os.strerror(number))
    return result


def prctl(option, first=0, second=0):
    return call(libc.prctl, option, first, second, 0, 0)


def give_up_privileges(supervisor):
    """With its capabilities, root could raise a limit or read another process's memory."""
    prctl(PR_SET_NO_NEW_PRIVS, 1)
    header = ctypes.create_string_buffer(struct.pack("Ii", CAPABILITY_VERSION, 0))
    held = (ctypes.c_uint32 * 6)()
    call(libc.capget, header, held)
    kept = held[0] & CAP_DAC_OVERRIDE
    call(libc.capset, header, struct.pack("6I", kept, kept, 0, 0, 0, 0))
    prctl(PR_SET_PDEATHSIG, int(signal.SIGKILL))
    if os.getppid() != supervisor:
        os._exit(1)

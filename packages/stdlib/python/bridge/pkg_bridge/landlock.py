"""File rules. Each call of `restrict` adds a layer, and an access needs the leave of every layer."""

import os
import struct

from .kernel import call, libc

CREATE_RULESET, ADD_RULE, RESTRICT_SELF = 444, 445, 446
ASK_VERSION = 1
RULE_PATH_BENEATH = 1
FIRST_WITH_REFER, FIRST_WITH_TRUNCATE, FIRST_WITH_SCOPES = 2, 3, 6

EXECUTE, WRITE_FILE, READ_FILE, READ_DIR = 1 << 0, 1 << 1, 1 << 2, 1 << 3
REMOVE_DIR, REMOVE_FILE, MAKE_CHAR, MAKE_DIR = 1 << 4, 1 << 5, 1 << 6, 1 << 7
MAKE_REG, MAKE_SOCK, MAKE_FIFO, MAKE_BLOCK = 1 << 8, 1 << 9, 1 << 10, 1 << 11
MAKE_SYM, REFER, TRUNCATE = 1 << 12, 1 << 13, 1 << 14
SCOPE_SIGNAL = 1 << 1

READ = EXECUTE | READ_FILE | READ_DIR
WRITE = WRITE_FILE | REMOVE_DIR | REMOVE_FILE | MAKE_DIR | MAKE_REG | MAKE_SOCK | MAKE_FIFO | MAKE_SYM
OF_FILES = EXECUTE | WRITE_FILE | READ_FILE | TRUNCATE


def version():
    return call(libc.syscall, CREATE_RULESET, None, 0, ASK_VERSION)


def restrict(read, write):
    """Takes lists of paths, or None for anywhere. Any layer also hides other processes' memory and variables."""
    offered = version()
    writing = WRITE
    writing |= REFER if offered >= FIRST_WITH_REFER else 0
    writing |= TRUNCATE if offered >= FIRST_WITH_TRUNCATE else 0
    attributes = struct.pack("Q", READ | writing | MAKE_CHAR | MAKE_BLOCK)
    if offered >= FIRST_WITH_SCOPES:
        attributes += struct.pack("QQ", 0, SCOPE_SIGNAL)
    ruleset = call(libc.syscall, CREATE_RULESET, attributes, len(attributes), 0)
    try:
        for path in ["/"] if read is None else read:
            allow(ruleset, path, READ)
        for path in ["/"] if write is None else write:
            allow(ruleset, path, writing if write is None else writing | READ)
        call(libc.syscall, RESTRICT_SELF, ruleset, 0)
    finally:
        os.close(ruleset)


def allow(ruleset, path, access):
    try:
        descriptor = os.open(path, os.O_PATH)
    except OSError:
        return  # What is not there needs no rule.
    try:
        granted = access if os.path.isdir(descriptor) else access & OF_FILES
        call(libc.syscall, ADD_RULE, ruleset, RULE_PATH_BENEATH, struct.pack("=Qi", granted, descriptor), 0)
    finally:
        os.close(descriptor)

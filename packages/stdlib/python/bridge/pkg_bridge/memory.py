"""Measures a process group on Linux. The kernel's limit is for each process, and leaves out shared memory."""

import os

PAGE_BYTES = os.sysconf("SC_PAGE_SIZE")


class GroupMemory:
    def __init__(self, group, megabytes):
        self.group = group
        self.limit = megabytes * 1024 * 1024
        self.outsiders = set()

    def is_over_limit(self):
        resident = self.resident_bytes()
        # The exact figure is slow to get, and is never the larger one.
        return sum(resident.values()) > self.limit and sum(map(own_bytes, resident)) > self.limit

    def resident_bytes(self):
        running = {name for name in os.listdir("/proc") if name.isdigit()}
        self.outsiders &= running
        found = {}
        for pid in running - self.outsiders:
            fields = read(pid, "stat").rpartition(b")")[2].split()
            if fields and self.group in (int(pid), int(fields[2])):
                found[pid] = int(fields[21]) * PAGE_BYTES
            else:
                self.outsiders.add(pid)
        return found


def own_bytes(pid):
    """Its share of the memory that no file backs."""
    lines = read(pid, "smaps_rollup").splitlines()
    return sum(int(line.split()[1]) * 1024 for line in lines if line.startswith((b"Pss_Anon", b"Pss_Shmem")))


def read(pid, name):
    try:
        with open(f"/proc/{pid}/{name}", "rb") as file:
            return file.read()
    except OSError:
        return b""  # It has just ended.

"""Confines this process for good, and all that it starts."""

import os
import resource
import sys

DEVICES = ["/dev/null", "/dev/zero", "/dev/random", "/dev/urandom"]
# Under each prefix. The prefix itself may be a project, or hold one as /usr/src/app is held.
INSTALLED = ["bin", "sbin", "lib", "lib32", "lib64", "libexec", "share", "pyvenv.cfg"]
SYSTEM = [
    "/nix/store",
    "/etc/ld.so.cache",
    "/etc/localtime",
    "/etc/locale.alias",
    "/etc/mime.types",
    "/etc/fonts",
    "/proc/self",
    "/proc/cpuinfo",
    "/proc/meminfo",
    "/sys/devices/system/cpu",
    "/sys/fs/cgroup",
]
NETWORK = [
    "/etc/hosts",
    "/etc/resolv.conf",
    "/etc/nsswitch.conf",
    "/etc/gai.conf",
    "/etc/services",
    "/etc/ssl/certs",
    "/etc/ssl/openssl.cnf",
    "/etc/pki/ca-trust",
    "/etc/pki/tls/certs",
]


def enter(settings, scratch, supervisor):
    """Applies all that the system offers. For each kind of rule that it cannot enforce, says why."""
    if scratch:
        os.environ["TMPDIR"] = scratch
    # A crash must not leave a file, where none may be written.
    resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
    if sys.platform != "linux":
        return dict.fromkeys(["read", "write", "network", "memory"], "only Linux can enforce it")
    gaps = confine(settings, scratch, supervisor)
    if settings.get("maxMemoryMb"):
        limit_memory(int(settings["maxMemoryMb"] * 1024 * 1024))
    return gaps


def confine(settings, scratch, supervisor):
    try:
        from . import kernel, landlock, seccomp

        kernel.give_up_privileges(supervisor)
    except (ImportError, OSError) as error:
        return dict.fromkeys(["read", "write", "network"], f"this Python cannot reach the kernel ({error})")
    gaps = {}
    try:
        version = landlock.version()
        readable = always_readable(settings)
        writable = [os.devnull, *([scratch] if scratch else [])]
        for layer in settings["layers"]:
            read, write = layer.get("read"), layer.get("write")
            landlock.restrict(
                read=None if read is None else readable + read,
                write=None if write is None else writable + write,
            )
        if version < landlock.FIRST_WITH_TRUNCATE:
            gaps["write"] = "this kernel's Landlock cannot stop truncation, which needs Linux 6.2"
    except OSError as error:
        gaps["read"] = gaps["write"] = f"Landlock is not available ({error.strerror})"
    try:
        is_read_only = any(layer.get("write") == [] for layer in settings["layers"])
        seccomp.restrict(deny_network=settings["denyNetwork"], deny_metadata=is_read_only)
    except OSError as error:
        gaps["network"] = f"seccomp is not available ({error.strerror})"
    return gaps


def always_readable(settings):
    prefixes = {"/", "/usr", "/usr/local", sys.prefix, sys.base_prefix, sys.exec_prefix}
    installed = [os.path.join(prefix, name) for prefix in prefixes for name in INSTALLED]
    searched = sys.path + os.environ.get("LD_LIBRARY_PATH", "").split(os.pathsep)
    # `PYTHONPATH=.` must not open the whole project.
    libraries = [each for each in searched if each and not holds_any(each, settings["roots"])]
    site = sys.modules.get("sitecustomize")
    files = [sys.executable, settings["modulesDir"], getattr(site, "__file__", None) or os.devnull]
    return installed + libraries + files + SYSTEM + DEVICES + ([] if settings["denyNetwork"] else NETWORK)


def holds_any(folder, others):
    folder = os.path.realpath(folder)
    return any(os.path.commonpath([folder, os.path.realpath(other)]) == folder for other in others)


def limit_memory(size):
    """Writable memory rather than address space, of which libraries map far more than they use."""
    _, ceiling = resource.getrlimit(resource.RLIMIT_DATA)
    if ceiling != resource.RLIM_INFINITY:
        size = min(size, ceiling)
    resource.setrlimit(resource.RLIMIT_DATA, (size, size))

// Every file here is made by the test in its own folder, and every listener is its own, on loopback.
import dgram from "node:dgram";
import { once } from "node:events";
import fs from "node:fs";
import net from "node:net";
import { expect, onTestFinished } from "vitest";
import { pythonProject, pythonTest, resultOf } from "./support/python.ts";

const DENIED = "exception PermissionError";

const FILES = `
import ctypes, os, subprocess, tempfile
def read(path): return open(path).read()
def write(path): return open(path, "w").write("new")
def read_in_c(path): return ctypes.CDLL(None).open(path.encode(), 0) >= 0
def read_in_child(path): return subprocess.run(["cat", path], capture_output=True, text=True).stdout
def on(name, *paths): getattr(os, name)(*paths)
def scratch():
    with tempfile.NamedTemporaryFile(delete=False) as file: return file.name
`;

pythonTest("only the listed files are read or written, by any route", async () => {
  const body = `return {
    allowed: [attempt("read", "data/a.txt"), attempt("read_in_c", "data/a.txt"), attempt("read_in_child", "data/a.txt")],
    read: ["private.txt", "data/link.txt", "data/../private.txt"].map((path) => attempt("read", path)),
    others: [attempt("read_in_c", "private.txt"), attempt("read_in_child", "private.txt")],
    written: [attempt("write", "out/b.txt"), attempt("read", "out/b.txt")],
    write: ["data/a.txt", "new.txt", "python/own.py"].map((path) => attempt("write", path)),
    changed: [["remove", "private.txt"], ["truncate", "data/a.txt", 0], ["listdir", "."]].map((args) => attempt("on", ...args)),
    linked: attempt("on", "link", "private.txt", "out/hard.txt"),
    scratch: attempt("scratch"),
  };`;
  const python = 'allow_fs_read = ["data/", "models/"]\nallow_fs_write = ["out/"]';
  const box = pythonProject({
    source: FILES,
    body,
    python,
    files: { "data/a.txt": "a", "private.txt": "p" },
  });
  fs.symlinkSync("../private.txt", box.path("data/link.txt"));
  const result = await resultOf(box, { env: { PYTHONPATH: ".", TMPDIR: box.root } });
  expect(result).toEqual({
    allowed: ["a", true, "a"],
    read: [DENIED, DENIED, DENIED],
    others: [false, ""],
    written: [3, "new"],
    write: [DENIED, DENIED, DENIED],
    changed: [DENIED, DENIED, DENIED],
    linked: "exception OSError",
    scratch: expect.stringContaining(`${box.root}/pkg-python-`),
  });
  expect([box.read("data/a.txt"), box.read("private.txt"), box.exists(result.scratch)]).toEqual([
    "a",
    "p",
    false,
  ]);
});

pythonTest("with a list to read and none to write, not even a file's mode can change", async () => {
  const body = `return [attempt("write", "data/a.txt"), attempt("on", "chmod", "data/a.txt", 0), attempt("on", "utime", "data/a.txt"), attempt("scratch")];`;
  const box = pythonProject({
    source: FILES,
    body,
    python: 'allow_fs_read = ["data/"]',
    files: { "data/a.txt": "a" },
  });
  const outcomes = await resultOf(box, { env: { TMPDIR: box.root } });
  expect(outcomes).toEqual([DENIED, DENIED, DENIED, expect.stringContaining(box.root)]);
});

const NETWORK = `
import asyncio, ctypes, socket, subprocess, sys
def tcp(port): socket.create_connection(("127.0.0.1", port), timeout=10).close()
def udp(port): socket.socket(socket.AF_INET, socket.SOCK_DGRAM).sendto(b"x", ("127.0.0.1", port))
def in_c(): return ctypes.CDLL(None).socket(socket.AF_INET, socket.SOCK_DGRAM, 0) >= 0
def in_child(port):
    code = f"import socket; socket.create_connection(('127.0.0.1', {port}), timeout=10)"
    return subprocess.run([sys.executable, "-c", code], capture_output=True).returncode
def event_loop(): return asyncio.run(asyncio.sleep(0, "ran"))
`;

pythonTest("deny_network stops TCP and UDP, which work without it", async () => {
  const arrived = [];
  const server = net.createServer((socket) => {
    arrived.push("tcp");
    socket.destroy();
  });
  const datagrams = dgram.createSocket("udp4").on("message", () => arrived.push("udp"));
  await Promise.all([
    once(server.listen(0, "127.0.0.1"), "listening"),
    once(datagrams.bind(0, "127.0.0.1"), "listening"),
  ]);
  onTestFinished(() => [server, datagrams].forEach((each) => void each.close()));
  const [tcp, udp] = [server.address().port, datagrams.address().port];
  const body = `return [attempt("tcp", ${tcp}), attempt("udp", ${udp}), attempt("in_c"), attempt("in_child", ${tcp}), attempt("event_loop")];`;
  const under = (python) => resultOf(pythonProject({ source: NETWORK, body, python }));
  expect([await under("deny_network = true"), arrived]).toEqual([[DENIED, DENIED, false, 1, "ran"], []]);
  expect(await under("deny_network = false")).toEqual([null, null, true, 0, "ran"]);
  expect(arrived.sort()).toEqual(["tcp", "tcp", "udp"]);
});

// Each of these ends by itself, and takes at most 400 MB, if its limit fails.
const LIMITS = `
import mmap, resource, signal, time
def stall():
    signal.pthread_sigmask(signal.SIG_BLOCK, signal.valid_signals())
    time.sleep(20)
def take(megabytes): return len(bytearray(megabytes << 20)) >> 20
def take_in_numpy():
    import numpy
    return numpy.ones(50_000_000).size
def take_shared():
    memory = mmap.mmap(-1, 400 << 20)
    for offset in range(0, len(memory), mmap.PAGESIZE): memory[offset] = 1
    time.sleep(20)
def lift(): resource.setrlimit(resource.RLIMIT_DATA, (1 << 30, 1 << 30))
`;

pythonTest(
  "a call past the time limit is ended, time between calls is free, and the next call works",
  async () => {
    const body = `const outcomes = [attempt("stall"), attempt("take", 1)];
    const pid = py.import("os").call("getpid");
    await new Promise((resolve) => setTimeout(resolve, 2300));
    return [...outcomes, py.import("os").call("getpid") === pid];`;
    const box = pythonProject({ source: LIMITS, body, python: "max_wall_time_seconds = 2" });
    expect(await resultOf(box)).toEqual(["time-limit BridgeError", 1, true]);
  },
);

pythonTest("a call past the memory limit fails, and the next call works", async () => {
  const body = `return [["take", 400], ["take", 50], ["take_in_numpy"], ["take_shared"], ["lift"], ["take", 50]]
    .map((args) => String(attempt(...args)).split(" ")[0]);`;
  const box = pythonProject({ source: LIMITS, body, python: "max_memory_mb = 200" });
  expect(await resultOf(box)).toEqual([
    "memory-limit",
    "50",
    "memory-limit",
    "memory-limit",
    "exception",
    "50",
  ]);
});

pythonTest("rules that cannot be enforced stop the run, unless the manifest takes best effort", async () => {
  // A real Python that lacks ctypes, as some builds do, and so cannot ask the kernel for anything.
  const files = { "limited/sitecustomize.py": "import sys\nsys.modules['_ctypes'] = None" };
  const source = "open('ran.txt', 'w').close()";
  const under = async (python) => {
    const box = pythonProject({ source, body: "", python: `deny_network = true\n${python}`, files });
    return {
      ...(await box.pkg("run", { env: { PYTHONPATH: box.path("limited") } })),
      ran: box.exists("ran.txt"),
    };
  };
  const stderr = expect.stringContaining("this system cannot enforce `deny_network` of app");
  expect(await under("")).toMatchObject({ code: 1, ran: false, stderr });
  expect(await under('sandbox = "best-effort"')).toMatchObject({ code: 0, ran: true, stderr });
});

import { execFile } from "node:child_process";
import net from "node:net";
import { promisify } from "node:util";
import { onTestFinished, vi } from "vitest";
import { project, unwrap } from "./program.ts";

/** Serves on loopback until the current test ends. */
export async function serve(server, options = {}) {
  const listener = unwrap(await server.listen(0, { host: "127.0.0.1", stopTimeoutMs: 0, ...options }));
  onTestFinished(() => listener.close());
  return { port: listener.port, url: `http://127.0.0.1:${listener.port}` };
}

/** Starts a module under plain Node, and waits for it to name its port. */
export async function startProgram(source) {
  const box = project({ "main.mjs": source });
  const program = box.start(process.execPath, ["main.mjs"]);
  const port = Number((await program.waitFor(/listening on (\d+)\n/))[1]);
  return { ...program, box, port, url: `http://127.0.0.1:${port}` };
}

/** A raw connection. `until` gives all that has come once it matches; `closed` gives it at the end. */
export function connect(port) {
  const socket = net.connect(port, "127.0.0.1");
  onTestFinished(() => void socket.destroy());
  let received = "";
  socket.setEncoding("utf8").on("data", (text) => {
    received += text;
  });
  const closed = new Promise((resolve) => socket.on("error", () => {}).on("close", () => resolve(received)));
  const until = async (pattern) => {
    await vi.waitUntil(() => pattern.test(received), { timeout: 60_000, interval: 5 });
    return received;
  };
  return { socket, until, closed };
}

/** Sends bytes as they are, closes the sending side, and gives the whole answer. */
export function exchange(port, bytes) {
  const { socket, closed } = connect(port);
  socket.end(bytes);
  return closed;
}

export function rawGet(port, target) {
  return exchange(port, `GET ${target} HTTP/1.1\r\nHost: localhost\r\n\r\n`);
}

/** Collects what this process logs until the current test ends. */
export function captureLog() {
  const lines = [];
  const spy = vi.spyOn(process.stderr, "write").mockImplementation((line) => lines.push(line) > 0);
  onTestFinished(() => spy.mockRestore());
  return lines;
}

export async function curl(...args) {
  return (await promisify(execFile)("curl", ["-q", "--silent", "--show-error", "--noproxy", "*", ...args]))
    .stdout;
}

// Each task that turbo starts is a client, which asks this process to do the work and exits as it is told.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import net from "node:net";
import os from "node:os";
import path from "node:path";
import { setTimeout as delay } from "node:timers/promises";
import { errorCode } from "@pkg/files";

/** Does the work of a turbo task, given its name, and says whether turbo may go on from it. */
type Handler = (name: string) => Promise<boolean>;

export interface Channel {
  /** Variables for the clients. Whatever differs between machines is here, since turbo hashes the command. */
  readonly env: Readonly<Record<string, string>>;
  command(name: string): string[];
  close(): void;
}

export interface ChannelOptions {
  readonly names: readonly string[];
  readonly handler: Handler;
  readonly clientScript: string;
  /** Used where the system has no temporary folder that can be written. */
  readonly spareDir: string;
  /** Use the Node client even where the shell's would work. */
  readonly portable: boolean;
}

/** The least that a system allows, which is macOS's. */
const SOCKET_PATH_BYTES = 103;
const SHELL = "/bin/sh";
/** Built-in commands only. Opening the pipe for reading too means that the write never waits. */
const SHELL_CLIENT =
  'kill -0 "$PKG_SERVER" && echo "$0" 1<>"$PKG_CHANNEL/requests" && read -r code <"$PKG_CHANNEL/$0" && exit "$code"';
const NODE_CLIENT = "require(process.env.PKG_CLIENT)";

export async function openChannel(options: ChannelOptions): Promise<Channel> {
  const dir = privateFolder(options.spareDir);
  const hasPipes = !options.portable && makePipes(dir, ["requests", ...options.names]);
  const channel = hasPipes ? pipeChannel(dir, options.handler) : await socketChannel(dir, options);
  const close = (): void => {
    channel.close();
    fs.rmSync(dir, { recursive: true, force: true });
  };
  return { ...channel, close };
}

/** Outside the project where possible: tools that copy or search a folder can hang on a pipe. */
function privateFolder(spareDir: string): string {
  try {
    return fs.mkdtempSync(path.join(os.tmpdir(), "pkg-"));
  } catch {
    return fs.mkdtempSync(path.join(spareDir, "pkg-"));
  }
}

function makePipes(dir: string, names: readonly string[]): boolean {
  if (process.platform === "win32" || !fs.existsSync(SHELL)) return false;
  const env = { PATH: `/usr/bin:/bin:${process.env.PATH ?? ""}` };
  return spawnSync("mkfifo", names, { cwd: dir, env, stdio: "ignore" }).status === 0;
}

/** A shell starts many times faster than Node, and can talk through named pipes with no other program. */
function pipeChannel(dir: string, handler: Handler): Channel {
  const { O_NONBLOCK, O_RDWR, O_WRONLY } = fs.constants;
  const requests = new net.Socket({
    fd: fs.openSync(path.join(dir, "requests"), O_RDWR | O_NONBLOCK),
    writable: false,
  });

  /** The pipe is held open during the work, so that the client ends if this process dies. */
  async function openReply(name: string): Promise<number | undefined> {
    while (!requests.destroyed) {
      try {
        return fs.openSync(path.join(dir, name), O_WRONLY | O_NONBLOCK);
      } catch (error) {
        if (errorCode(error) !== "ENXIO") throw error;
        await delay(1);
      }
    }
    return undefined;
  }

  async function answer(name: string): Promise<void> {
    const [reply, succeeded] = await Promise.all([openReply(name), handler(name)]);
    if (reply === undefined) return;
    try {
      fs.writeSync(reply, succeeded ? "0\n" : "1\n");
    } catch (error) {
      if (errorCode(error) !== "EPIPE") throw error;
    } finally {
      fs.closeSync(reply);
    }
  }

  onLines(requests, (name) => void answer(name));
  return {
    env: { PKG_CHANNEL: dir, PKG_SERVER: String(process.pid) },
    command: (name) => [SHELL, "-c", SHELL_CLIENT, name],
    close: () => requests.destroy(),
  };
}

async function socketChannel(dir: string, { handler, clientScript }: ChannelOptions): Promise<Channel> {
  // A longer address is cut short without a word, and would then lie outside the private folder.
  const fits =
    process.platform === "win32" || Buffer.byteLength(path.join(dir, "socket")) <= SOCKET_PATH_BYTES;
  const home = fits ? dir : fs.mkdtempSync("/tmp/pkg-");
  const address =
    process.platform === "win32" ? `\\\\.\\pipe\\${path.basename(dir)}` : path.join(home, "socket");
  const server = net.createServer((socket) => {
    socket.on("error", () => socket.destroy()).unref();
    onLines(socket, (name) => void handler(name).then((succeeded) => socket.end(succeeded ? "0" : "1")));
  });
  await new Promise<void>((resolve, reject) => server.once("error", reject).listen(address, resolve));
  return {
    env: { PKG_CHANNEL: address, PKG_CLIENT: clientScript, PATH: path.dirname(process.execPath) },
    command: (name) => [path.basename(process.execPath, ".exe"), "-e", NODE_CLIENT, name],
    close() {
      server.close();
      fs.rmSync(home, { recursive: true, force: true });
    },
  };
}

export function onLines(stream: NodeJS.ReadableStream, listener: (line: string) => void): void {
  let rest = "";
  stream.setEncoding("utf8");
  stream.on("data", (text: string) => {
    const lines = (rest + text).split("\n");
    rest = lines.pop() ?? "";
    for (const line of lines) listener(line);
  });
}

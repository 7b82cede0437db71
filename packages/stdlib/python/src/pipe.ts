import fs from "node:fs";
import type { Socket } from "node:net";

/** Node has no public way to wait for a child's pipe without giving up the thread. */
interface Handle {
  readonly fd: number;
  setBlocking(blocking: boolean): number;
  readStop(): number;
}

const LINE_FEED = 0x0a;
const scratch = Buffer.allocUnsafe(256 * 1024);

/** Lines to and from a child process, synchronously. The other end sends one line and then waits. */
export class Pipe {
  readonly #socket: Socket;
  readonly #descriptor: number;

  constructor(socket: Socket) {
    const handle: Handle = Reflect.get(socket, "_handle");
    handle.readStop();
    handle.setBlocking(true);
    this.#socket = socket.unref().on("error", () => {});
    this.#descriptor = handle.fd;
  }

  /** Says whether the other end was there to take it. */
  write(text: string): boolean {
    const written = this.#use(() => fs.writeSync(this.#descriptor, text));
    if (written === Buffer.byteLength(text)) return true;
    let rest = Buffer.from(text).subarray(written);
    for (let count = written; count > 0 && rest.length > 0; rest = rest.subarray(count)) {
      count = this.#use(() => fs.writeSync(this.#descriptor, rest));
    }
    return rest.length === 0;
  }

  /** `undefined` once the other end has gone. Python sends only ASCII. */
  readLine(): string | undefined {
    let line = "";
    for (;;) {
      const count = this.#use(() => fs.readSync(this.#descriptor, scratch, 0, scratch.length, null));
      if (count === 0) return undefined;
      line += scratch.toString("latin1", 0, count);
      if (scratch[count - 1] === LINE_FEED) return line;
    }
  }

  close(): void {
    this.#socket.destroy();
  }

  /** Gives a count of bytes, which is 0 for a pipe that has ended. */
  #use(transfer: () => number): number {
    // Once the socket is closed, its number may belong to another file.
    while (!this.#socket.destroyed) {
      try {
        return transfer();
      } catch (error) {
        const { code } = error as NodeJS.ErrnoException;
        if (code === "EPIPE" || code === "ECONNRESET") break;
        if (code !== "EINTR") throw error;
      }
    }
    return 0;
  }
}

// An `import` of node:fs would load all of its parts, which slows the start of every program.
const fs = process.getBuiltinModule("node:fs");

const EXIT_BROKEN_PIPE = 141;

export function pause(milliseconds: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
}

/** Straight to the descriptor: `process.stdout` is slow to set up, and could lose output at `exit`. */
export function writeAll(descriptor: number, bytes: Uint8Array): void {
  for (let written = 0; written < bytes.length; ) {
    try {
      written += fs.writeSync(descriptor, bytes, written);
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code === "EPIPE") process.exit(EXIT_BROKEN_PIPE);
      if (code !== "EAGAIN") throw error;
      pause(1);
    }
  }
}

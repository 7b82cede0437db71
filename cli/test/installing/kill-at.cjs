// Preloaded into pkg: kills it just before its KILL_AT-th change to the disk, or else prints how many it made.
const fs = require("node:fs");

const CHANGES = [
  "mkdir",
  "writeFile",
  "write",
  "rename",
  "link",
  "symlink",
  "copyFile",
  "rm",
  "rmdir",
  "unlink",
];
let count = 0;

if (require("node:worker_threads").isMainThread) {
  for (const name of CHANGES.map((change) => `${change}Sync`)) {
    const original = fs[name];
    fs[name] = (...args) => {
      if (++count === Number(process.env.KILL_AT)) process.kill(process.pid, "SIGKILL");
      return original(...args);
    };
  }
  process.on("exit", () => console.error(`changes: ${count}`));
}

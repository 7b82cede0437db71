// Preloaded into pkg: the disk takes WRITES_LEFT more writes, then half of one, then none.
// Without that variable, it prints how many writes there were.
const fs = require("node:fs");

const { writeFileSync, writeSync } = fs;
const allowed = Number(process.env.WRITES_LEFT ?? Infinity);
let count = 0;

function guard(write, target, data, rest) {
  const isFile = typeof target !== "number" || (target > 2 && fs.fstatSync(target).isFile());
  if (!isFile || data.length === 0 || ++count <= allowed) return write(target, data, ...rest);
  write(target, data.slice(0, count === allowed + 1 ? data.length >> 1 : 0));
  throw Object.assign(new Error("ENOSPC: no space left on device, write"), {
    code: "ENOSPC",
    syscall: "write",
  });
}

fs.writeFileSync = (target, data, ...rest) => guard(writeFileSync, target, data, rest);
fs.writeSync = (target, data, ...rest) => guard(writeSync, target, data, rest);
if (allowed === Infinity) process.on("exit", () => console.error(`writes: ${count}`));

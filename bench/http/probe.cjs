// Loaded into a server's process, to tell the benchmark what the process has used.
function cpuMicroseconds() {
  const { user, system } = process.cpuUsage();
  return user + system;
}

function memory() {
  globalThis.gc();
  const { heapUsed, external, rss } = process.memoryUsage();
  return { live: heapUsed + external, resident: rss };
}

process.on("message", (question) => process.send(question === "cpu" ? cpuMicroseconds() : memory()));
process.on("disconnect", () => process.exit());

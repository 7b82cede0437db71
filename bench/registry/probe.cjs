// Loaded into each server, to report what it has used. It ends the server when the benchmark goes away.
process.on("message", () => {
  const { userCPUTime, systemCPUTime, maxRSS } = process.resourceUsage();
  process.send({ cpuMicroseconds: userCPUTime + systemCPUTime, peakMegabytes: (maxRSS * 1024) / 1e6 });
});
process.on("disconnect", () => process.exit());

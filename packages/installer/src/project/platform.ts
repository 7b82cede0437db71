import fs from "node:fs";
import type { Platform } from "@pkg/lockfile";

export function currentPlatform(): Platform {
  return {
    os: process.platform,
    cpu: process.arch,
    libc: process.platform === "linux" ? linuxLibc() : undefined,
  };
}

/** The library that this very process has loaded. Node's own report says too, but takes far longer. */
function linuxLibc(): string {
  try {
    return /\/(?:ld-musl-|libc\.musl-)/.test(fs.readFileSync("/proc/self/maps", "latin1")) ? "musl" : "glibc";
  } catch {
    const report = process.report.getReport() as { header?: { glibcVersionRuntime?: string } };
    return report.header?.glibcVersionRuntime ? "glibc" : "musl";
  }
}

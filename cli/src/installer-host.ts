import type { InstallerHost } from "@pkg/installer";
import type { Output } from "./output.ts";
import { ProgressLine } from "./progress.ts";
import { STDLIB_DIR, shippedPath } from "./shipped.ts";

export function installerHost(out: Output): InstallerHost {
  return {
    stdlibDir: STDLIB_DIR,
    workerPath: shippedPath("install-worker.cjs"),
    selfCommand: [process.execPath, shippedPath("main.cjs")],
    progress: out.interactive ? new ProgressLine(process.stderr) : undefined,
  };
}

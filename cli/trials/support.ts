import { expect } from "vitest";
import { sandbox } from "../test/support/sandbox.ts";

/** A sandbox with its own store that uses the registry, proxy and certificates that npm has here. */
export function realSandbox(files) {
  const box = sandbox(files);
  const { npm_config_registry: _, HOME: __, ...own } = box.env;
  box.env = { ...process.env, CI: "", NODE_ENV: undefined, NODE_PATH: undefined, ...own };
  return box;
}

/** Runs an installed command, which has to succeed, and gives all that it printed. */
export async function runTool(box, commandLine, options) {
  const [command, ...args] = commandLine.split(" ");
  const { code, stdout, stderr } = await box.exec(box.path(`node_modules/.bin/${command}`), args, options);
  expect(code, stdout + stderr).toBe(0);
  return stdout + stderr;
}

export async function runNode(box, script) {
  const { code, stdout, stderr } = await box.exec(process.execPath, ["-e", script]);
  expect(code, stderr).toBe(0);
  return stdout.trim();
}

import { execFileSync, fork } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import http from "node:http";
import path from "node:path";
import { buffer } from "node:stream/consumers";
import { installPeers, PKG_BIN } from "../common/programs.js";

const TOOLS_DIR = path.join(import.meta.dirname, ".tools");
const PEER = path.join(import.meta.dirname, "peer.js");

async function start(script, args, token) {
  const execArgv = ["--require", path.join(import.meta.dirname, "probe.cjs")];
  const child = fork(script, args, { execArgv, stdio: ["ignore", "pipe", "inherit", "ipc"] });
  const [line] = await Promise.race([once(child.stdout, "data"), once(child, "exit")]);
  const url = /listening on (\S+)/.exec(line)?.[1];
  if (!url) throw new Error(`${script} did not start; run \`npm run setup\` first\n${line}`);
  return {
    url,
    token,
    port: Number(new URL(url).port),
    async usage() {
      child.send("usage");
      return (await once(child, "message"))[0];
    },
    stop() {
      child.disconnect();
      return once(child, "exit");
    },
  };
}

export function startPkg(dir) {
  const create = [PKG_BIN, "registry", "token", "create", "--data", dir, "--user", "bench"];
  const token = execFileSync(process.execPath, create, { encoding: "utf8" }).trim();
  return start(PKG_BIN, ["registry", "serve", "--data", dir, "--port", "0", "--log-level", "warn"], token);
}

export function startVerdaccio(dir) {
  installPeers(TOOLS_DIR, { verdaccio: "6.8.0" });
  fs.mkdirSync(dir);
  return start(PEER, ["verdaccio", dir]);
}

/** A bare node:http server that sends the same headers and bytes as `original` does for these cases. */
export async function startBare(file, original, cases) {
  const answers = [];
  for (const { paths, accept } of cases) {
    for (const address of paths) {
      const request = http.get(original.url + address, { headers: { accept, "accept-encoding": "gzip" } });
      const [response] = await once(request, "response");
      const body = (await buffer(response)).toString("base64");
      answers.push({ key: `${accept} ${address}`, headers: response.headers, body });
    }
  }
  fs.writeFileSync(file, JSON.stringify(answers));
  return start(PEER, ["bare", file]);
}

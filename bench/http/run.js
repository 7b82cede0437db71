// The hello server of @stdlib/http against the same on bare node:http, then its memory over many requests.
// Usage: node bench/http/run.js [--rounds 5] [--requests 100000] [--soak 1000000] [--json]
import path from "node:path";
import { parseArgs } from "node:util";
import { MISSED } from "../common/measure.js";
import { BARE_SERVER, compareServers, SERVER_OPTIONS } from "./compare.js";

const { values: options } = parseArgs({ options: SERVER_OPTIONS });
const stdlib = [path.join(import.meta.dirname, "server.js"), "stdlib"];
const { met, ...figures } = await compareServers({ bare: BARE_SERVER, stdlib }, options);
if (options.json) console.log(JSON.stringify(figures, null, 2));
process.exitCode = met ? 0 : MISSED;

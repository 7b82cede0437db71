import http from "node:http";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { PKG_BIN } from "../support/sandbox.ts";
import { cappedSandbox, refusalIn } from "./capped.ts";
import { constant, figure } from "./source.ts";

const shipped = (name) => pathToFileURL(path.join(PKG_BIN, `../../dist/stdlib/${name}/index.js`));

const PRELUDE = `
  import * as http from "${shipped("http")}";
  import * as json from "${shipped("json")}";
  import { createServer } from "node:http";
  const serve = async (handler) => {
    const { value } = await http.Server().post("/", handler).listen(0, { host: "127.0.0.1" });
    return "http://127.0.0.1:" + value.port;
  };
  const answering = (listener) => new Promise((resolve) => {
    const server = createServer(listener).listen(0, "127.0.0.1", () => resolve("http://127.0.0.1:" + server.address().port));
  });
  const send = async (body, headers) => http.post(await serve(() => http.text("taken")), body, { headers });
  const readForm = (parts) => new Promise(async (resolve) => {
    const url = await serve((request) => (resolve(http.form(request)), http.text("")));
    const headers = { "content-type": "multipart/form-data; boundary=b" };
    await http.post(url, parts.map((head) => "--b\\r\\n" + head + "\\r\\n\\r\\n\\r\\n").join("") + "--b--", { headers });
  });
  const FIELD = 'content-disposition: form-data; name="a"';
`;

/** Runs an expression of the limit `n` that gives a result, in a process of its own. */
const giving = (expression) => async (limit) => {
  const program = `${PRELUDE}
    const n = ${limit};
    const { error, value } = await ${expression};
    console.log(JSON.stringify({ codes: [error?.kind ?? String(value.status)], text: error?.message }));
    process.exit();`;
  const { stdout, stderr } = await cappedSandbox({ "try.mjs": program }).exec(process.execPath, ["try.mjs"]);
  return stdout === "" ? refusalIn(stderr) : JSON.parse(stdout);
};

const nodeDefault = (name) => ({ read: () => http.createServer()[name] });

export const STDLIB = {
  "Nesting of JSON": [
    constant("stdlib/json MAX_DEPTH"),
    giving('json.decode("[".repeat(n + 1) + "]".repeat(n + 1))'),
  ],
  "Nesting of a value that crosses to or from Python": [constant("stdlib/python MAX_DEPTH")],
  "Nesting of a value in a [trace](replay.md)": [constant("runner MAX_DEPTH")],
  "Time to wait for a locked database": [constant("stdlib/db DEFAULT_BUSY_TIMEOUT_MS")],
  "A response that the HTTP client reads": [
    constant("stdlib/http DEFAULT_MAX_BYTES"),
    giving("http.get(await answering((_, response) => response.end(Buffer.alloc(n + 1))))"),
  ],
  "Redirects that it follows": [
    constant("stdlib/http DEFAULT_MAX_REDIRECTS"),
    giving('http.get(await answering((_, response) => response.writeHead(302, { location: "/" }).end()))'),
  ],
  "Time for its whole exchange": [constant("stdlib/http DEFAULT_TIMEOUT_MS")],
  "A request's line and headers, at the HTTP server": [
    constant("stdlib/http MAX_HEAD_BYTES"),
    giving('send("", { long: "a".repeat(n) })'),
  ],
  "A request's body": [constant("stdlib/http DEFAULT_MAX_BODY_BYTES"), giving("send(Buffer.alloc(n + 1))")],
  "Parts of a multipart body": [
    constant("stdlib/http MAX_PARTS"),
    giving("readForm(Array(n + 1).fill(FIELD))"),
  ],
  "Headers of one part": [
    constant("stdlib/http MAX_PART_HEAD_BYTES"),
    giving("readForm([FIELD.padEnd(n + 1)])"),
  ],
  "Time to send a request's head": [nodeDefault("headersTimeout")],
  "Time to send a whole request": [nodeDefault("requestTimeout")],
  "Time for which a client reads none of a reply": [constant("stdlib/http STALL_MS")],
  "Time for which an idle connection is kept": [figure("stdlib/http", /keepAliveTimeout: (.*),/)],
  "Time for requests to finish when the server stops": [constant("stdlib/http DEFAULT_STOP_TIMEOUT_MS")],
  "Worker processes": [
    constant("stdlib/http MAX_WORKERS"),
    giving('http.Server().run(0, { host: "127.0.0.1", workers: n + 1 })'),
  ],
};

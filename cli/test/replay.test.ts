import { once } from "node:events";
import http from "node:http";
import { expect, test } from "vitest";
import { sandbox } from "./support/sandbox.ts";

const HOST = `import fs from "node:fs";
export const payment = {
  async refund(id) {
    fs.writeFileSync("refunded.txt", id);
    console.log("refunding", id);
    return new Map([[id, 2n ** 60n]]);
  },
};
export const greet = (name) => \`hello \${name} \${Math.random()}\`;
export const slow = () => new Promise((resolve) => setTimeout(resolve, 500, "in time"));
export function broken() {
  throw new Error("the bank is closed");
}
`;

const AGENT = `import "@stdlib/io" as io

prompt greet(name: String) -> String:
    "Greet the customer"

tool slow() -> String

agent main(id: String):
    io.print(greet("Ada"))
    io.print(try slow() timeout 20 else "too late")
    let refunds: Map<String, Int> = @host.payment.refund(id)
    io.print(refunds.to_string())
    @host.broken()
`;

test("host calls, prompts, timeouts and failures replay to the same output", async () => {
  const box = sandbox({ "main.cor": AGENT, "host.js": HOST });
  const recorded = await box.pkg("run --record traces/run.trace main.cor r-1");
  expect(recorded.stdout).toMatch(/^hello Ada 0\.\d+\ntoo late\nrefunding r-1\n.*1152921504606846976/);
  expect([recorded.code, recorded.stderr]).toEqual([1, expect.stringContaining("the bank is closed")]);
  box.remove("refunded.txt");
  expect(await box.pkg("replay traces/run.trace")).toEqual(recorded);
  expect(box.exists("refunded.txt")).toBe(false);

  box.write({ "main.cor": AGENT.replace("refund(id)", 'refund("r-2")') });
  const { code, stderr } = await box.pkg("replay run.trace", { cwd: "traces" });
  expect([code, stderr]).toEqual([
    1,
    expect.stringMatching(/replay-diverged\]: call 4 .*\n +--> .*main.cor:11:/),
  ]);
  expect(stderr).toMatch(/recorded: host.payment.refund\('r-1'\)\n +replayed: host.payment.refund\('r-2'\)/);
});

const SCRIPT = `import * as db from "@stdlib/db";
import * as http from "@stdlib/http";
import * as io from "@stdlib/io";

const show = (path) => http.get(process.argv[2] + path).then(({ value }) => io.print(value.text));
await Promise.all([show("/late"), show("/early")]);
io.print([io.readLine(), io.env("WHO"), io.readBytes("in.txt"), io.writeFile("out.txt", "written")]);
const shop = db.open("shop.db").value;
shop.executeScript("create table item (name text)");
shop.transaction((tx) => {
  io.print("in the transaction");
  return tx.execute("insert into item values (?)", ["tea"]);
});
io.print(shop.query("select * from item"));
const server = await http.Server().get("/", () => http.text("served")).listen(0, { host: "127.0.0.1" });
io.print((await http.get("http://127.0.0.1:" + server.value.port)).value.text);
await server.value.close();
io.exit(3);
`;

test("the standard library replays with no network, input or writes, and in the recorded order", async () => {
  const server = http.createServer(({ url }, reply) =>
    setTimeout(() => reply.end(url), url === "/late" ? 500 : 0),
  );
  await once(server.listen(0, "127.0.0.1"), "listening");
  const box = sandbox({ "main.js": SCRIPT, "in.txt": "bytes" });
  const args = ["run", "main.js", `http://127.0.0.1:${server.address().port}`, "--record", "run.trace"];
  const recorded = await box
    .pkg(args, { input: "typed\n", env: { WHO: "Grace" } })
    .finally(() => server.close());
  expect([recorded.code, recorded.stdout]).toEqual([
    3,
    expect.stringMatching(/typed[\s\S]*Grace[\s\S]*transaction[\s\S]*tea[\s\S]*served/),
  ]);
  const files = ["in.txt", "out.txt", "shop.db"];
  for (const file of files) box.remove(file);
  expect(await box.pkg("replay run.trace")).toEqual(recorded);
  expect(files.filter((file) => box.exists(file))).toEqual([]);
});

const READS = 'import { env } from "@stdlib/io";\nenv("A");\nenv("B");\n';

test("more calls, fewer calls and a faulty trace are each explained", async () => {
  const box = sandbox({
    "main.js": READS,
    "more.js": `${READS}try { env("C"); } catch {}`,
    "fewer.js": READS.slice(0, -10),
  });
  await box.ok("run --record run.trace main.js");
  const trace = box.read("run.trace");
  box.write({
    "saved.trace": `\uFEFF${trace.replaceAll("\n", "\r\n")}`,
    "newer.trace": trace.replace('"formatVersion":1', '"formatVersion":2'),
    "damaged.trace": trace.replace('"event":"return"', '"event":'),
    "short.trace": trace.split("\n").slice(0, 3).join("\n"),
  });
  await box.ok("replay saved.trace");
  for (const [command, message] of [
    ["replay run.trace more.js", /recorded: no further call\n +replayed: io.env\('C'\)/],
    ["replay run.trace fewer.js", /without making 1 recorded call\n.*recorded: io.env\('B'\)/],
    ["replay newer.trace", /format-too-new/],
    ["replay damaged.trace", /line 3 of damaged.trace is damaged/],
    ["replay short.trace", /the recording stops here/],
    ["replay main.js", /main.js is not a trace/],
    ["run --record more.js main.js", /more.js is not a trace, and would be overwritten/],
  ]) {
    const { code, stderr } = await box.pkg(command);
    expect([code, stderr]).toEqual([1, expect.stringMatching(message)]);
  }
  expect(box.read("more.js")).toContain(READS);
});

test("Cyrus's input and environment are replayed", async () => {
  const source =
    'import std::libc{getchar, getenv, printf};\n\npub fn main() {\n    printf("%c %s\\n", getchar(), getenv("WHO"));\n}\n';
  const box = sandbox({ "main.cyr": source });
  await box.ok("run --record run.trace main.cyr", { input: "x", env: { WHO: "Grace" } });
  expect((await box.ok("replay run.trace")).stdout).toBe("x Grace\n");
});

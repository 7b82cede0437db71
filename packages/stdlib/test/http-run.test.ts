import { describe, expect, test } from "vitest";
import { Server } from "../../../cli/dist/stdlib/http/index.js";
import { connect, rawGet, serve, startProgram } from "./support/http.ts";
import { project } from "./support/program.ts";

const program = (options) => `import fs from "node:fs";
import { Server, text } from "@stdlib/http";
const released = () => fs.existsSync("release");
await Server()
  .get("/throw", () => { throw new Error("boom"); })
  .get("/", () => text("home"))
  .post("/echo", ({ body, query }) => ({ status: 201, headers: { "X-Type": typeof query.valueOf }, body }))
  .get("/large", () => text("a".repeat(30_000_000)))
  .get("/stream", () => ({ status: 200, body: ["a", "b"] }))
  .get("/crash", () => process.exit(3))
  .get("/block", () => {
    fs.writeSync(1, "blocking\\n");
    while (!released()) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 5);
    return text("unblocked");
  })
  .get("/wait", async () => {
    console.log("waiting");
    while (!released()) await new Promise((resolve) => setTimeout(resolve, 5));
    return text("waited");
  })
  .run(0, { host: "127.0.0.1", ...${JSON.stringify(options)} });
console.log("stopped");
`;

describe.each([{}, { workers: 2 }])("run with %o", (options) => {
  test("names its port, serves, and logs where a handler failed", async () => {
    const { port, url, output, waitFor } = await startProgram(program(options));
    expect(output).toEqual({ stdout: "", stderr: `listening on ${port}\n` });
    expect(await rawGet(port, "/throw")).toMatch(/^HTTP\/1.1 500/);
    await waitFor(/GET \/throw failed at main\.mjs:5:\d+: boom\n/);
    const echo = await fetch(`${url}/echo`, { method: "POST", body: "é" });
    expect([echo.status, echo.headers.get("x-type"), await echo.text()]).toEqual([201, "undefined", "é"]);
    expect(await (await fetch(`${url}/stream`)).text()).toBe("ab");
  });

  test("SIGTERM finishes the requests under way, and waits for no idle connection", async () => {
    const { port, box, child, waitFor, done } = await startProgram(
      program({ ...options, stopTimeoutMs: 600_000 }),
    );
    const [unused, idle, busy, slowReader] = [connect(port), connect(port), connect(port), connect(port)];
    idle.socket.write("GET / HTTP/1.1\r\n\r\n");
    await idle.until(/home/);
    slowReader.socket.once("data", () => slowReader.socket.pause()).write("GET /large HTTP/1.1\r\n\r\n");
    await slowReader.until(/200 OK/);
    busy.socket.write("GET /wait HTTP/1.1\r\n\r\n");
    await waitFor(/waiting/);
    child.kill("SIGTERM");
    await Promise.all([unused.closed, idle.closed]);
    box.write({ release: "" });
    slowReader.socket.resume();
    expect(await busy.closed).toMatch(/Connection: close.*waited$/s);
    expect((await slowReader.closed).split("\r\n\r\n")[1]?.length).toBe(30_000_000);
    expect(await done).toMatchObject({ code: 0, stdout: "waiting\nstopped\n" });
  });
});

describe("workers", () => {
  test("a handler that blocks holds up no other request, on any connection", async () => {
    const { port, box, waitFor } = await startProgram(program({ workers: 2 }));
    const kept = [connect(port), connect(port), connect(port), connect(port)];
    for (const { socket } of kept) socket.write("GET / HTTP/1.1\r\n\r\n");
    await Promise.all(kept.map(({ until }) => until(/home/)));
    const blocked = rawGet(port, "/block");
    await waitFor(/blocking/);
    for (const { socket } of kept) socket.write("GET / HTTP/1.1\r\n\r\n");
    await Promise.all(kept.map(({ until }) => until(/home.*home/s)));
    box.write({ release: "" });
    expect(await blocked).toMatch(/unblocked$/);
  });

  test("a handler that waits leaves its worker free, and a worker that ends is replaced", async () => {
    const { port, waitFor } = await startProgram(program({ workers: 1 }));
    const waiting = rawGet(port, "/wait");
    await waitFor(/waiting/);
    expect(await rawGet(port, "/")).toMatch(/home$/);
    expect(await rawGet(port, "/crash")).toMatch(/^HTTP\/1.1 500/);
    expect(await waiting).toMatch(/^HTTP\/1.1 500/);
    await waitFor(/a worker ended \(exit code 3\)/);
    expect(await rawGet(port, "/")).toMatch(/home$/);
  });

  test("stopping gives up on a handler that never ends", async () => {
    const { port, child, waitFor, done } = await startProgram(program({ workers: 1, stopTimeoutMs: 10 }));
    const blocked = rawGet(port, "/block");
    await waitFor(/blocking/);
    child.kill("SIGTERM");
    expect([await blocked, (await done).code]).toEqual(["", 0]);
  });
});

describe("a server that cannot start ends the program with a clear error", () => {
  const start = (args) => {
    const box = project({ "main.mjs": `import { Server } from "@stdlib/http"; Server().run(${args});` });
    return box.exec(process.execPath, ["main.mjs"]);
  };

  test.each(["", "workers: 1"])("a port in use (%s)", async (more) => {
    const { port } = await serve(Server());
    expect(await start(`${port}, { host: "127.0.0.1", ${more} }`)).toMatchObject({
      code: 1,
      stderr: expect.stringMatching(`^error\\[port-in-use]: port ${port} is already in use\nhint: .*\n$`),
    });
  });

  test.each([
    ['"8080"', 'not the text "8080"'],
    ["70000", "from 0 to 65535"],
    ["0, { workers: 0 }", "workers must be"],
  ])("run(%s)", async (args, cause) => {
    expect(await start(args)).toMatchObject({ code: 1, stderr: expect.stringContaining(cause) });
  });
});

import { describe, expect, test, vi } from "vitest";
import { bodyText, Server, text } from "../../../cli/dist/stdlib/http/index.js";
import { testWith } from "../../../cli/test/support/requirements.ts";
import { captureLog, connect, curl, exchange, rawGet, serve } from "./support/http.ts";
import { project } from "./support/program.ts";

const MIB = 1024 * 1024;
const BAD_REQUEST = /^HTTP\/1.1 400 Bad Request\r\n.*\r\n\r\nBad Request$/s;

const app = () =>
  Server()
    .get("/", () => text("home"))
    .post("/echo", (request) => text(bodyText(request)))
    .post("/size", ({ body }) => text(`${body.length} bytes`));

describe("connections", () => {
  test("one connection serves request after request, in order", async () => {
    const slow = () => new Promise((resolve) => setTimeout(resolve, 20, text("slow")));
    const { socket, until, closed } = connect((await serve(app().get("/slow", slow))).port);
    socket.write("GET / HTTP/1.1\r\n\r\n");
    expect(await until(/home$/)).toContain("Connection: keep-alive");
    socket.write("GET /slow HTTP/1.1\r\n\r\nGET / HTTP/1.1\r\nConnection: close\r\n\r\n");
    expect(await closed).toMatch(/home.*slow.*Connection: close.*home$/s);
  });

  test("an HTTP/1.0 client gets its answer and a closed connection", async () => {
    const { socket, closed } = connect((await serve(app())).port);
    socket.write("GET / HTTP/1.0\r\n\r\n");
    expect(await closed).toMatch(/Connection: close.*home$/s);
  });

  test("a slow client holds up no other", async () => {
    const { port } = await serve(app());
    const [inHead, inBody] = [connect(port), connect(port)];
    inHead.socket.write("GET / HT");
    inBody.socket.write("POST /echo HTTP/1.1\r\nContent-Length: 4\r\n\r\nab");
    expect(await rawGet(port, "/")).toMatch(/home$/);
    inBody.socket.write("cd");
    expect(await inBody.until(/abcd$/)).toMatch(/^HTTP\/1.1 200/);
  });

  test("a body that is cut short never reaches the handler", async () => {
    const handler = vi.fn(() => text(""));
    const { port } = await serve(Server().post("/", handler));
    expect(await exchange(port, "POST / HTTP/1.1\r\nContent-Length: 9\r\n\r\nab")).toMatch(BAD_REQUEST);
    expect(handler).not.toHaveBeenCalled();
  });

  test.each([
    ["not HTTP", "hello there\r\n\r\n"],
    ["a length that is no number", "POST /echo HTTP/1.1\r\nContent-Length: x\r\n\r\n"],
    [
      "two ways to frame",
      "POST /echo HTTP/1.1\r\nContent-Length: 1\r\nTransfer-Encoding: chunked\r\n\r\n0\r\n\r\n",
    ],
    ["a broken chunk", "POST /echo HTTP/1.1\r\nTransfer-Encoding: chunked\r\n\r\nzz\r\n"],
  ])("%s is a 400", async (_, bytes) => {
    expect(await exchange((await serve(app())).port, bytes)).toMatch(BAD_REQUEST);
  });
});

describe("limits", () => {
  const headOf = (size) => `${"GET / HTTP/1.1\r\nX-Pad: ".padEnd(size - 4, "a")}\r\n\r\n`;

  test("a head may be 16 KiB and no more", async () => {
    const { port } = await serve(app());
    expect(await exchange(port, headOf(16 * 1024))).toMatch(/home$/);
    expect(await exchange(port, headOf(16 * 1024 + 1))).toMatch(BAD_REQUEST);
    expect(await exchange(port, headOf(MIB))).toMatch(BAD_REQUEST);
    expect(await exchange(port, `GET / HTTP/1.1\r\n${"a: b\r\n".repeat(3000)}\r\n`)).toMatch(BAD_REQUEST);
  });

  testWith("curl", "a body may be 10 MiB and no more, however it is sent", async () => {
    const box = project({ fits: Buffer.alloc(10 * MIB), over: Buffer.alloc(10 * MIB + 1) }, []);
    const { url } = await serve(app());
    for (const header of ["Expect: 100-continue", "Expect:", "Transfer-Encoding: chunked"]) {
      const send = (name) => curl("-H", header, "--data-binary", `@${box.path(name)}`, `${url}/size`);
      expect(await send("fits")).toBe("10485760 bytes");
      expect(await send("over")).toBe("Bad Request");
    }
  });

  test("a declared length past the limit is refused before any of the body is sent", async () => {
    const { socket, closed } = connect((await serve(app(), { maxBodyBytes: 10 })).port);
    socket.write("POST /size HTTP/1.1\r\nContent-Length: 11\r\nExpect: 100-continue\r\n\r\n");
    expect(await closed).toMatch(BAD_REQUEST);
  });

  test("a client that sends all before it reads still learns why it was refused", async () => {
    const { url } = await serve(app());
    expect((await fetch(`${url}/size`, { method: "POST", body: Buffer.alloc(20 * MIB) })).status).toBe(400);
  });
});

describe("chunked bodies", () => {
  test("are read", async () => {
    const request =
      "POST /echo HTTP/1.1\r\nTransfer-Encoding: chunked\r\n\r\n2\r\nab\r\n3\r\ncde\r\n0\r\n\r\n";
    expect(await exchange((await serve(app())).port, request)).toMatch(/\r\n\r\nabcde$/);
  });

  test("are sent as they come", async () => {
    let release = () => {};
    async function* pieces() {
      yield "first";
      await new Promise((resolve) => {
        release = resolve;
      });
      yield "";
      yield Buffer.from("last");
    }
    const { socket, until } = connect(
      (await serve(Server().get("/", () => ({ status: 200, body: pieces() })))).port,
    );
    socket.write("GET / HTTP/1.1\r\n\r\n");
    expect(await until(/first/)).toContain("Transfer-Encoding: chunked");
    release();
    expect(await until(/0\r\n\r\n$/)).toMatch(/5\r\nfirst\r\n4\r\nlast\r\n0\r\n\r\n$/);
  });

  test("wait for a slow client, and end when it leaves", async () => {
    let [made, ended] = [0, false];
    function* endless() {
      try {
        for (; ; made++) yield Buffer.alloc(MIB);
      } finally {
        ended = true;
      }
    }
    const { port } = await serve(app().get("/endless", () => ({ status: 200, body: endless() })));
    const { socket } = connect(port);
    socket.pause().write("GET /endless HTTP/1.1\r\n\r\n");
    for (let turn = 0; turn < 50; turn++) await rawGet(port, "/");
    expect(made).toBeLessThan(40);
    socket.destroy();
    await vi.waitUntil(() => ended, { timeout: 60_000 });
  });

  test.each([
    ["fails midway", {}, ["some", 7]],
    ["is shorter than it said", { "Content-Length": "9" }, ["some"]],
  ])("one that %s is not passed off as whole", async (_, headers, body) => {
    const log = captureLog();
    const { url } = await serve(Server().get("/", () => ({ status: 200, headers, body })));
    await expect(fetch(url).then((response) => response.text())).rejects.toThrow();
    expect(log).toHaveLength(1);
  });
});

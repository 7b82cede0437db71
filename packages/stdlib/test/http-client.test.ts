import { once } from "node:events";
import net from "node:net";
import zlib from "node:zlib";
import { describe, expect, onTestFinished, test } from "vitest";
import * as http from "../../../cli/dist/stdlib/http/index.js";
import { testWith } from "../../../cli/test/support/requirements.ts";
import { curl, serve } from "./support/http.ts";
import { errorOf, project, unwrap } from "./support/program.ts";

const { Server, get, json, post, redirect, request, text } = http;
const echo = (received) => json({ ...received, body: http.bodyText(received) });
const echoed = async (pending) => JSON.parse(unwrap(await pending).text);
const echoServer = () =>
  Server().get("/echo", echo).post("/echo", echo).put("/echo", echo).delete("/echo", echo);

/** A server that does not keep to the protocol. */
async function rawServer(onData) {
  const server = net.createServer((socket) => socket.on("error", () => {}).on("data", () => onData(socket)));
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close());
  return { server, url: `http://127.0.0.1:${server.address().port}` };
}

describe("requests", () => {
  test("any status is a response", async () => {
    const headers = { "X-Why": "tea", "Set-Cookie": ["a=1", "b=2"] };
    const { url } = await serve(Server().get("/", () => ({ status: 418, headers, body: "théière" })));
    expect(unwrap(await get(url))).toEqual({
      status: 418,
      headers: expect.objectContaining({ "x-why": "tea", "set-cookie": "a=1\nb=2" }),
      text: "théière",
      body: Buffer.from("théière"),
      url: `${url}/`,
    });
  });

  test("carry their method, query, headers and body", async () => {
    const url = `${(await serve(echoServer())).url}/echo`;
    const options = { query: { q: "a&b=é" }, headers: { "Content-Type": "application/json" } };
    expect(await echoed(post(`${url}?n=1`, '"é"', options))).toMatchObject({
      method: "POST",
      query: { n: "1", q: "a&b=é" },
      headers: { "content-type": "application/json", "content-length": "4" },
      body: '"é"',
    });
    expect(await echoed(request("put", url, { body: Uint8Array.of(65) }))).toMatchObject({
      method: "PUT",
      body: "A",
    });
    expect(await echoed(http.delete(url))).toMatchObject({ method: "DELETE" });
  });

  test.each([
    ["gzip", zlib.gzipSync],
    ["br", zlib.brotliCompressSync],
  ])("%s is undone, within the size limit", async (encoding, compress) => {
    const body = compress("a".repeat(10_000));
    const { url } = await serve(
      Server().get("/", () => ({ status: 200, headers: { "Content-Encoding": encoding }, body })),
    );
    expect(unwrap(await get(url, { maxBytes: 10_000 })).text).toHaveLength(10_000);
    expect(errorOf(await get(url, { maxBytes: 9999 })).kind).toBe("too-large");
    expect(errorOf(await get(url, { maxBytes: 5 })).kind).toBe("too-large");
  });

  test("a kept connection that the server has dropped is replaced", async () => {
    const used = new Set();
    const { url } = await rawServer((socket) => {
      if (used.has(socket)) socket.destroy();
      else socket.write("HTTP/1.1 200 OK\r\nContent-Length: 2\r\n\r\nhi");
      used.add(socket);
    });
    expect([unwrap(await get(url)).text, unwrap(await get(url)).text]).toEqual(["hi", "hi"]);
  });
});

describe("redirects", () => {
  const go = ({ query }) => redirect(query.to, Number(query.status ?? 302));

  test("are followed, and keep a POST only for 307 and 308", async () => {
    const { url } = await serve(echoServer().post("/go", go));
    const follow = (status) => echoed(post(`${url}/go?to=/echo&status=${status}`, "data"));
    expect(await follow(303)).toMatchObject({ method: "GET", body: "" });
    expect(await follow(307)).toMatchObject({ method: "POST", body: "data" });
  });

  test("take no secret to another origin", async () => {
    const [home, other] = [await serve(echoServer().get("/go", go)), await serve(echoServer())];
    const headers = { Authorization: "Bearer s3cret", "X-Api-Key": "s3cret" };
    const follow = async (to) => unwrap(await get(`${home.url}/go`, { headers, query: { to } })).text;
    expect(await follow("/echo")).toContain("Bearer s3cret");
    expect(await follow(`${other.url}/echo`)).not.toContain("s3cret");
  });

  test("end at the limit, and lead only to HTTP", async () => {
    const { url } = await serve(
      Server()
        .get("/loop", () => redirect("/loop"))
        .get("/go", go),
    );
    expect(errorOf(await get(`${url}/loop`)).kind).toBe("too-many-redirects");
    expect(unwrap(await get(`${url}/loop`, { maxRedirects: 0 })).headers.location).toBe("/loop");
    expect(errorOf(await get(`${url}/go?to=data:,hello`)).kind).toBe("invalid-url");
  });
});

describe("errors", () => {
  test("a closed port is named, without the URL's secrets", async () => {
    const { server, url } = await rawServer(() => {});
    await once(server.close(), "close");
    expect(errorOf(await get(`${url.replace("//", "//me:s3cret@")}/a?key=s3cret`))).toEqual({
      kind: "connection",
      message: `GET ${url}/a failed: nothing is listening there`,
    });
  });

  test.each([
    ["timeout", () => {}],
    ["timeout", (socket) => socket.write("HTTP/1.1 200 OK\r\nContent-Length: 9\r\n\r\nab")],
    ["connection", (socket) => socket.end("HTTP/1.1 200 OK\r\nContent-Length: 9\r\n\r\nab")],
    ["invalid-response", (socket) => socket.end("220 mail ready\r\n")],
  ])("a faulty server gives %s (%#)", async (kind, behave) => {
    const { url } = await rawServer(behave);
    expect(errorOf(await get(url, { timeoutMs: kind === "timeout" ? 100 : 60_000 })).kind).toBe(kind);
  });

  test("a request that cannot be sent is refused", async () => {
    const { url } = await serve(echoServer());
    expect(errorOf(await get("just words")).kind).toBe("invalid-url");
    expect(errorOf(await request("GET /x", url)).kind).toBe("invalid-request");
    expect(errorOf(await get(url, { headers: { a: "1\r\nb: 2" } })).message).toContain("line break");
  });
});

describe("TLS", () => {
  testWith("openssl", "is served, and its certificate is checked", async () => {
    const box = project({}, []);
    const newKey =
      "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -keyout key.pem -out cert.pem";
    await box.exec("openssl", `${newKey} -subj /CN=test -addext subjectAltName=IP:127.0.0.1`.split(" "));
    const [cert, key] = [box.read("cert.pem"), box.read("key.pem")];
    const { port } = await serve(
      Server().get("/", () => text("private")),
      { cert, key },
    );
    const url = `https://127.0.0.1:${port}`;
    expect(errorOf(await get(url)).kind).toBe("tls");
    expect(errorOf(await get(url.replace("https", "http"))).kind).toBe("connection");
    expect(unwrap(await get(url, { ca: cert })).text).toBe("private");
    expect(await curl("--cacert", box.path("cert.pem"), url)).toBe("private");
    expect(errorOf(await Server().listen(0, { cert, key: cert })).kind).toBe("tls");
  });

  test("needs the text of the files, not their names", async () => {
    expect(errorOf(await Server().listen(0, { cert: "cert.pem", key: "key.pem" })).message).toContain("PEM");
  });
});

import { once } from "node:events";
import net from "node:net";
import { afterAll, beforeAll, expect, test } from "vitest";
import { dedent } from "../../../packages/compiler/test/support.ts";
import { testWith } from "../support/requirements.ts";
import { Sandbox, sandbox } from "../support/sandbox.ts";

const APP = dedent(`
  import net/http
  import time

  broken = _req ->
    raise "out of order"
  upload = req ->
    file = http.form(req)["files"][0]
    http.text("{file["filename"]} {file["content_type"]} {len(file["body"])}")
  slow = _req ->
    print("started")
    time.Time.sleep(0.5)
    { body: "finished" }

  app = http.Server()
  app.use((req, next) -> http.with_header(next(req), "X-App", "demo"))
  app.get("/", _req -> { status: 200, body: "Hello, World" })
    .get("/users/:id", req -> http.json([req["method"], req["path"], req["params"], req["query"]]))
    .patch("/echo", req -> { status: 201, headers: { "x-kind": kind(req["body"]) }, body: req["body"] })
    .get("/broken", broken)
    .get("/split", _req -> { status: 200, headers: { "x-a": "1\\r\\nx-b: 2" }, body: "" })
    .get("/visit", req -> http.with_cookie(http.text("{http.cookies(req)}"), "seen", "1", { max_age: 60 }))
    .get("/pieces", _req -> { body: ["a", "b"] })
    .get("/slow", slow)
    .post("/upload", upload)
    .static("/assets", "public")
  serve = options -> app.run(to_int(env("PORT")), options)
  if env("CERT")
    serve({ host: "127.0.0.1", cert: read_file(env("CERT")), key: read_file("key.pem") })
  serve({ host: "127.0.0.1", workers: env("WORKERS") and 2 or nil })
  print("never printed")
`);

const FILES = { "app.tya": APP, "public/a.css": "p {}", "secret.txt": "secret" };

async function serve(box, env = {}) {
  const server = box.startPkg("run app.tya", { env });
  const [, port] = await server.waitFor(/^listening on (\d+)$/m);
  const origin = `${env.CERT ? "https" : "http"}://127.0.0.1:${port}`;
  const curl = async (path, ...flags) =>
    (await box.exec("curl", ["-q", "-s", "--noproxy", "*", ...flags, origin + path])).stdout;
  return { ...server, port: Number(port), origin, curl };
}

const box = new Sandbox(FILES);
const app = {};
beforeAll(async () => {
  Object.assign(app, await serve(box));
});
afterAll(() => box.dispose());

async function exchange(text) {
  const socket = net.connect(app.port, "127.0.0.1").on("error", () => {});
  let answer = "";
  socket.on("data", (bytes) => {
    answer += bytes;
  });
  socket.write(text);
  await new Promise((resolve) => socket.on("close", resolve));
  return answer;
}

testWith("curl", "answers routes with default headers, and 404 otherwise", async () => {
  const answer = await app.curl("/", "-i");
  expect(answer).toMatch(/^HTTP\/1.1 200[\s\S]*\r\n\r\nHello, World$/);
  for (const header of ["Content-Type: text/plain; charset=utf-8", "Content-Length: 12", "X-App: demo"]) {
    expect(answer).toContain(header);
  }
  expect(await app.curl("/users/%C3%A9?limit=10")).toBe('["GET","/users/%C3%A9",{"id":"é"},{"limit":"10"}]');
  expect(await app.curl("/nowhere", "-i")).toMatch(/^HTTP\/1.1 404/);
  expect(await app.curl("/", "-I")).toMatch(/Content-Length: 12[\s\S]*\r\n\r\n$/);
  expect(await app.curl("/echo", "-i", "-X", "OPTIONS")).toContain("Allow: PATCH, OPTIONS");
});

testWith("curl", "has forms, cookies, chunked replies and static files", async () => {
  expect(await app.curl("/upload", "-F", "f=@public/a.css;type=text/css")).toBe("a.css text/css 4");
  expect(await app.curl("/visit", "-i", "-b", "who=ann")).toMatch(
    /Set-Cookie: seen=1;.*Max-Age=60[\s\S]*\{who: ann\}/,
  );
  expect(await app.curl("/pieces", "-i")).toMatch(/Transfer-Encoding: chunked[\s\S]*ab$/);
  expect(await app.curl("/assets/a.css")).toBe("p {}");
  expect(await app.curl("/assets/../secret.txt", "-i", "--path-as-is")).toMatch(/^HTTP\/1.1 404/);
});

test("keeps a connection alive and reads a chunked body, while another client stalls", async () => {
  const stalled = net.connect(app.port, "127.0.0.1");
  await once(stalled, "connect");
  stalled.write("GET / HT");
  const chunked =
    "PATCH /echo HTTP/1.1\r\nHost: a\r\nTransfer-Encoding: chunked\r\n\r\n2\r\nab\r\n1\r\nc\r\n0\r\n\r\n";
  const answer = await exchange(`${chunked}GET / HTTP/1.1\r\nHost: a\r\nConnection: close\r\n\r\n`);
  stalled.destroy();
  expect(answer).toMatch(/^HTTP\/1.1 201[\s\S]*x-kind: bytes[\s\S]*abcHTTP\/1.1 200[\s\S]*Hello, World$/);
});

testWith("curl", "answers 400 past 16 KiB of headers or 10 MiB of body", async () => {
  expect(await exchange(`GET / HTTP/1.1\r\nHost: a\r\nX: ${"a".repeat(17_000)}\r\n\r\n`)).toMatch(
    /^HTTP\/1.1 400/,
  );
  box.write({ "large.bin": Buffer.alloc(10 * 2 ** 20 + 1) });
  expect(await app.curl("/echo", "-i", "-X", "PATCH", "--data-binary", "@large.bin")).toContain(
    "HTTP/1.1 400",
  );
});

testWith("curl", "a failing handler and a line break in a header give 500 and a Tya location", async () => {
  expect(await app.curl("/broken", "-i")).toMatch(/^HTTP\/1.1 500/);
  await app.waitFor(/GET \/broken failed at app\.tya:5:3: out of order/);
  const split = await app.curl("/split", "-i");
  expect(split).toMatch(/^HTTP\/1.1 500/);
  expect(split).not.toContain("x-b");
  await app.waitFor(/GET \/split failed at app\.tya:\d+/);
  expect(await app.curl("/")).toBe("Hello, World");
});

test("a port in use is an error", async () => {
  const { code, stderr } = await box.pkg("run app.tya", { env: { PORT: String(app.port) } });
  expect(code).toBe(1);
  expect(stderr).toContain(`port ${app.port} is already in use`);
});

test("the client waits for its answer, and raises where there is none", async () => {
  const client = dedent(`
    import net/http
    origin = args()[0]
    print(map(["/", "/nowhere"], path -> http.get(origin + path)["status"]))
    reply = http.Client().patch("{origin}/echo", "thé", { timeout_ms: 9000 })
    print([reply["text"], reply["body"], reply["headers"]["x-app"]])
    try
      http.get("nonsense")
    catch problem
      print(problem["kind"])
  `);
  box.write({ "client.tya": client });
  expect((await box.ok(["run", "client.tya", app.origin])).stdout).toBe(
    "[200, 404]\n[thé, <bytes:4>, demo]\ninvalid-url\n",
  );
});

testWith("curl", "with workers a slow handler holds up nobody, and SIGTERM lets it finish", async () => {
  const source = APP.replace(
    "time.Time.sleep(0.5)",
    'while not file_exists("go")\n    time.Time.sleep(0.02)',
  );
  const own = sandbox({ ...FILES, "app.tya": source });
  const server = await serve(own, { WORKERS: "1" });
  const slow = server.curl("/slow");
  await server.waitFor(/started/);
  expect(await server.curl("/")).toBe("Hello, World");
  server.child.kill("SIGTERM");
  own.write({ go: "" });
  expect(await slow).toBe("finished");
  expect(await server.done).toMatchObject({ code: 0, stdout: "started\n" });
});

testWith(["curl", "openssl"], "speaks TLS", async () => {
  const own = sandbox(FILES);
  const request = "req -x509 -newkey rsa:2048 -nodes -keyout key.pem -out cert.pem -subj /CN=test -days 1";
  await own.exec("openssl", [...request.split(" "), "-addext", "subjectAltName=IP:127.0.0.1"]);
  const server = await serve(own, { CERT: "cert.pem" });
  expect(await server.curl("/", "--cacert", "cert.pem")).toBe("Hello, World");
});

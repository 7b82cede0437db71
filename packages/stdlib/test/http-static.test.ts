import { randomBytes } from "node:crypto";
import fs from "node:fs";
import { expect, test } from "vitest";
import { Server, text } from "../../../cli/dist/stdlib/http/index.js";
import { rawGet, serve } from "./support/http.ts";
import { project } from "./support/program.ts";

const LARGE = randomBytes(300_000);

async function site() {
  const files = {
    "secret.txt": "SECRET",
    "public-private/key.txt": "SECRET",
    "public/.env": "SECRET",
    "public/index.html": "<h1>home</h1>",
    "public/docs/index.html": "docs",
    "public/bare/empty.txt": "",
    "public/my café.CSS": "a{}",
    "public/large.bin": LARGE,
  };
  const box = project(files, []);
  fs.symlinkSync(box.path("secret.txt"), box.path("public/out.txt"));
  fs.symlinkSync(box.path("public-private"), box.path("public/sibling"));
  fs.symlinkSync(box.path("public/index.html"), box.path("public/in.html"));
  const server = Server().static("/assets", box.path("public"));
  return { box, ...(await serve(server.get("/assets/live", () => text("route")))) };
}

test("serves files with their types, index pages and links that stay inside", async () => {
  const { url, port } = await site();
  const style = await fetch(`${url}/assets/my café.CSS`);
  expect([style.headers.get("content-type"), await style.text()]).toEqual(["text/css; charset=utf-8", "a{}"]);
  expect(Buffer.from(await (await fetch(`${url}/assets/large.bin`)).arrayBuffer()).equals(LARGE)).toBe(true);
  expect(await rawGet(port, "/assets/")).toMatch(/home<\/h1>$/);
  expect(await rawGet(port, "/assets/in.html")).toMatch(/home<\/h1>$/);
  expect(await rawGet(port, "//assets/docs?a=1")).toMatch(/301.*Location: \/assets\/docs\/\?a=1\r/s);
  expect(await rawGet(port, "/assets/bare/empty.txt")).toMatch(/200.*Content-Length: 0/s);
  expect(await rawGet(port, "/assets/live")).toMatch(/route$/);
  const head = await fetch(`${url}/assets/large.bin`, { method: "HEAD" });
  expect(head.headers.get("content-length")).toBe("300000");
});

test("serves nothing outside its folder, no dot file and no listing", async () => {
  const { port, box } = await site();
  const targets = [
    "../secret.txt",
    "%2e%2e/secret.txt",
    "..%2fsecret.txt",
    "docs%2f..%2f..%2fsecret.txt",
    "..%5csecret.txt",
    "../public-private/key.txt",
    encodeURIComponent(box.path("secret.txt")),
    "out.txt",
    "sibling/key.txt",
    ".env",
    "index.html%00",
    "index.html/x",
    "bare/",
    "a".repeat(5000),
  ];
  for (const target of targets) {
    expect(await rawGet(port, `/assets/${target}`), target).toMatch(/^HTTP\/1.1 404.*Not Found$/s);
  }
});

test("answers 304 until the file changes", async () => {
  const { url, box } = await site();
  const headers = { "if-none-match": (await fetch(`${url}/assets/index.html`)).headers.get("etag") };
  expect((await fetch(`${url}/assets/index.html`, { headers })).status).toBe(304);
  box.write({ "public/index.html": "new" });
  expect(await (await fetch(`${url}/assets/index.html`, { headers })).text()).toBe("new");
});

test("serves a range", async () => {
  const { url } = await site();
  const range = (spec, more) =>
    fetch(`${url}/assets/large.bin`, { headers: { range: `bytes=${spec}`, ...more } });
  const tail = await range("-5");
  expect([tail.status, tail.headers.get("content-range")]).toEqual([206, "bytes 299995-299999/300000"]);
  expect(Buffer.from(await tail.arrayBuffer())).toEqual(LARGE.subarray(-5));
  expect(Buffer.from(await (await range("10-12")).arrayBuffer())).toEqual(LARGE.subarray(10, 13));
  expect((await range("300000-")).status).toBe(416);
  expect((await range("0-1", { "if-range": '"older"' })).status).toBe(200);
});

test("a folder that is missing is an error at once", () => {
  expect(() => Server().static("/", project({}, []).path("missing"))).toThrow(/missing is not a folder/);
});

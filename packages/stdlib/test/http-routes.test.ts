import { describe, expect, test } from "vitest";
import * as http from "../../../cli/dist/stdlib/http/index.js";
import { testWith } from "../../../cli/test/support/requirements.ts";
import { captureLog, curl, exchange, rawGet, serve } from "./support/http.ts";

const { Server, json, text } = http;
const echo = (request) => json({ ...request, body: http.bodyText(request) });

describe("routes", () => {
  testWith("curl", "a reply gets its default headers", async () => {
    const { url } = await serve(Server().get("/", () => ({ status: 200, body: "Héllo" })));
    const answer = await curl("--include", url);
    expect(answer).toMatch(
      /^HTTP\/1.1 200 OK\r\nContent-Type: text\/plain; charset=utf-8\r\nContent-Length: 6\r\n/,
    );
    expect(answer).toMatch(/\r\n\r\nHéllo$/);
  });

  testWith("curl", "a handler is given exactly the six parts of a request", async () => {
    const { url } = await serve(new Server().put("/users/:id/posts/:slug", echo));
    const target = `${url}/users/42/posts/a%20b%2Fc?limit=10&q=caf%C3%A9+noir&flag&limit=20`;
    expect(JSON.parse(await curl("-X", "PUT", "-H", "X-Name: Zoë", "-d", "hi", target))).toEqual({
      method: "PUT",
      path: "/users/42/posts/a%20b%2Fc",
      params: { id: "42", slug: "a b/c" },
      query: { limit: "20", q: "café noir", flag: "" },
      headers: expect.objectContaining({ "x-name": "Zoë", "content-length": "2" }),
      body: "hi",
    });
  });

  test("each method reaches its own route, and any other gets 404", async () => {
    const server = Server();
    for (const method of ["get", "post", "put", "patch", "delete"]) server[method]("/x", () => text(method));
    const { url } = await serve(
      server.route("purge", "/x", () => text("purge")).get("/only", () => text("")),
    );
    for (const method of ["get", "post", "put", "patch", "delete", "purge"]) {
      expect(await (await fetch(`${url}/x`, { method: method.toUpperCase() })).text()).toBe(method);
    }
    for (const response of [await fetch(`${url}/only`, { method: "POST" }), await fetch(`${url}/x/y`)]) {
      expect([response.status, await response.text()]).toEqual([404, "Not Found"]);
    }
  });

  test("the first match wins, spare slashes do not count, and * takes the rest", async () => {
    const server = Server()
      .get("/users/me", () => text("me"))
      .get("/users/:id", ({ params }) => text(`user ${params.id}`))
      .get("/café/*rest", ({ params }) => text(`rest ${params.rest}`))
      .notFound(({ path }) => text(`no ${path}`, 404));
    const { port } = await serve(server);
    expect(await rawGet(port, "/users/me")).toMatch(/\nme$/);
    expect(await rawGet(port, "//users//7/")).toMatch(/\nuser 7$/);
    expect(await rawGet(port, "http://localhost/users/8")).toMatch(/\nuser 8$/);
    expect(await rawGet(port, "/caf%c3%a9/a/b%20c")).toMatch(/\nrest a\/b c$/);
    expect(await rawGet(port, "/users")).toMatch(/^HTTP\/1.1 404.*\nno \/users$/s);
    expect(await rawGet(port, "/users/%E9")).toMatch(/^HTTP\/1.1 400/);
  });

  test("a query inherits no names, and may use any", async () => {
    const { port } = await serve(Server().get("/", ({ query }) => json([typeof query.constructor, query])));
    expect(await rawGet(port, "/?__proto__=1")).toMatch(/\n\["undefined",{"__proto__":"1"}]$/);
  });

  test("HEAD gets the head of GET, and OPTIONS lists the methods", async () => {
    const server = Server()
      .get("/a", () => text("hello"))
      .post("/a", echo)
      .head("/b", () => ({ status: 200, headers: { "Content-Length": "1000" } }));
    const { port, url } = await serve(server);
    expect(await exchange(port, "HEAD /a HTTP/1.1\r\n\r\n")).toMatch(/Content-Length: 5\r\n.*\r\n\r\n$/s);
    expect(await exchange(port, "HEAD /b HTTP/1.1\r\n\r\n")).toContain("Content-Length: 1000\r\n");
    const options = await fetch(`${url}/a`, { method: "OPTIONS" });
    expect([options.status, options.headers.get("allow")]).toEqual([204, "GET, HEAD, POST, OPTIONS"]);
    expect((await fetch(`${url}/c`, { method: "OPTIONS" })).status).toBe(404);
  });

  test("a route that could never match is refused when it is added", () => {
    expect(() => Server().get("/a?b=1", echo)).toThrow("request.query");
    expect(() => Server().get("/*/a", echo)).toThrow("last segment");
    expect(() => Server().get("/a", "text")).toThrow("must be a function");
  });
});

describe("replies", () => {
  test("bytes go as they are, and the server alone frames the body", async () => {
    const headers = { "content-type": "image/png", "Content-Length": "99", "Transfer-Encoding": "chunked" };
    const { url } = await serve(
      Server().get("/", () => ({ status: 201, headers, body: Uint8Array.of(0, 255) })),
    );
    const response = await fetch(url);
    expect([response.status, response.headers.get("content-type")]).toEqual([201, "image/png"]);
    expect([...new Uint8Array(await response.arrayBuffer())]).toEqual([0, 255]);
  });

  test("a header may hold any letters", async () => {
    const { port } = await serve(Server().get("/", () => http.withHeader(text("é"), "X-Name", "Zoë 日本")));
    expect(await rawGet(port, "/")).toMatch(/X-Name: Zoë 日本\r\n.*é$/s);
  });

  test("the helpers keep a user's data as data", () => {
    const value = { id: 2n ** 63n - 1n, tags: new Map([["a", -(2n ** 60n)]]), raw: Buffer.from("hi") };
    expect(json(value).body).toBe(
      '{"id":9223372036854775807,"tags":{"a":-1152921504606846976},"raw":"aGk="}',
    );
    expect(http.escapeHtml(`<a href="x">'&`)).toBe("&#60;a href=&#34;x&#34;&#62;&#39;&#38;");
    expect(http.redirect("/café?q=a%20b").headers).toEqual({ Location: "/caf%C3%A9?q=a%20b" });
    expect(http.withHeader(text(""), "content-TYPE", "a/b").headers).toEqual({ "content-TYPE": "a/b" });
  });

  test.each([
    ["throws", () => JSON.parse("{"), "JSON"],
    ["rejects", () => Promise.reject(new Error("two\nlines")), "two\\nlines"],
    ["gives a failed result", () => ({ ok: false, error: { message: "no stock" } }), "no stock"],
    ["gives a line break in a header", () => http.redirect("/\r\nSet-Cookie: a=b"), "line break"],
    ["gives a line break in a header's name", () => ({ status: 200, headers: { "a\nb": "c" } }), "name of a"],
    ["gives a bad status", () => ({ status: 42 }), "not 42"],
    ["gives an object as the body", () => ({ status: 200, body: { a: 1 } }), "json(value)"],
    ["gives a stream that fails at once", () => ({ status: 200, body: [1] }), "text or bytes"],
  ])("a handler that %s is a 500 and one log line, and the server lives on", async (_, handler, cause) => {
    const log = captureLog();
    const server = Server().get("/bad", handler);
    const { port } = await serve(server.get("/", () => ({ ok: true, value: text("fine") })));
    const answer = await rawGet(port, "/bad");
    expect(answer).toMatch(/^HTTP\/1.1 500.*\r\n\r\nInternal Server Error$/s);
    expect(answer).not.toContain("Set-Cookie");
    expect(log).toEqual([expect.stringMatching(/^GET \/bad failed.*\n$/)]);
    expect(log[0]).toContain(cause);
    expect(await rawGet(port, "/")).toMatch(/fine$/);
  });

  test("what is no reply at all is named as that", async () => {
    const log = captureLog();
    const { port } = await serve(Server().get("/", () => "hello"));
    expect(await rawGet(port, "/")).toMatch(/^HTTP\/1.1 500.*Handler returned non-dict$/s);
    expect(log[0]).toMatch(/http-routes\.test\.ts:\d+:\d+: .* returned string/);
  });
});

describe("middleware", () => {
  test("wraps routes and 404s, outermost first, and may change the request", async () => {
    const mark = (name) => async (request, next) => {
      const reply = await next({ ...request, path: request.path.replace("/old", "/new") });
      return { ...reply, body: `${name}(${reply.body})` };
    };
    const server = Server().use(mark("a")).use(mark("b"));
    const { port } = await serve(server.get("/new", () => text("route")));
    expect(await rawGet(port, "/old")).toMatch(/\na\(b\(route\)\)$/);
    expect(await rawGet(port, "/none")).toMatch(/404.*\na\(b\(Not Found\)\)$/s);
  });

  test("stays synchronous around a synchronous handler, and can catch its failure", async () => {
    const server = Server().use((request, next) => {
      try {
        return next(request);
      } catch (error) {
        return text(`sorry: ${error.message}`, 503);
      }
    });
    const { port } = await serve(server.get("/", () => ({ ok: false, error: "closed" })));
    expect(await rawGet(port, "/")).toMatch(/503.*sorry: closed$/s);
  });

  test("a guard on a path sees every spelling that the route would take", async () => {
    const server = Server()
      .use((request, next) => (request.path.startsWith("/admin") ? text("no", 403) : next(request)))
      .get("/admin/keys", () => text("secret"));
    const { port } = await serve(server);
    for (const target of ["/admin/keys", "//admin/keys", "/%61dmin/keys", "http://localhost//admin/keys"]) {
      expect(await rawGet(port, target)).toMatch(/^HTTP\/1.1 403/);
    }
  });
});

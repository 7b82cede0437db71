import fc from "fast-check";
import { describe, expect, test } from "vitest";
import * as http from "../../../cli/dist/stdlib/http/index.js";
import { testWith } from "../../../cli/test/support/requirements.ts";
import { curl, serve } from "./support/http.ts";
import { errorOf, project, unwrap } from "./support/program.ts";

const { Server, cookies, form, json, text, withCookie, withoutCookie } = http;
const requestOf = (type, body) => ({ headers: { "content-type": type }, body: Buffer.from(body) });
const MULTIPART = "multipart/form-data; boundary=b";

describe("forms", () => {
  testWith("curl", "an upload keeps its bytes and loses its folders", async () => {
    const content = Buffer.from("\r\n--\0\xff\r\n", "latin1");
    const box = project({ upload: content }, []);
    const { url } = await serve(Server().post("/", (request) => json(unwrap(form(request)))));
    const file = `photo=@${box.path("upload")};filename=../../été.png;type=image/png`;
    expect(JSON.parse(await curl("-F", "tag=a", "-F", "tag=é", "-F", file, url))).toEqual({
      fields: { tag: "é" },
      lists: { tag: ["a", "é"] },
      files: [
        { field: "photo", filename: "été.png", contentType: "image/png", body: content.toString("base64") },
      ],
    });
  });

  test("whatever FormData writes is read back", async () => {
    const name = fc.string({ minLength: 1, unit: fc.constantFrom(...'ab é";=\\') });
    const property = fc.asyncProperty(name, fc.uint8Array({ minLength: 1 }), async (field, bytes) => {
      const data = new FormData();
      data.append(field, "text");
      data.append(field, new Blob([bytes]), "a.bin");
      const sent = new Response(data);
      const read = unwrap(form(requestOf(sent.headers.get("content-type"), await sent.arrayBuffer())));
      expect(Object.entries(read.fields)).toEqual([[field, "text"]]);
      expect(read.files.map((file) => [file.field, [...file.body]])).toEqual([[field, [...bytes]]]);
    });
    await fc.assert(property, { seed: 1, numRuns: 100 });
  });

  test("reads what other libraries write: a preamble, bare names and an extended file name", () => {
    const head = "content-disposition: form-data; name=doc; filename=x; filename*=utf-8''caf%C3%A9.txt";
    const { files } = unwrap(
      form(requestOf('multipart/form-data; Boundary="b"', `hi\r\n--b\r\n${head}\r\n\r\n1\r\n--b--`)),
    );
    expect(files).toMatchObject([{ field: "doc", filename: "café.txt" }]);
  });

  test("reads a URL-encoded form", () => {
    const { fields } = unwrap(form(requestOf("application/x-www-form-urlencoded", "a=1+2&b=%C3%A9&c=ü")));
    expect(fields).toEqual({ a: "1 2", b: "é", c: "ü" });
  });

  test.each([
    ["application/json", "{}", "not a form"],
    ["multipart/form-data", "", "no boundary"],
    [MULTIPART, '--b\r\nContent-Disposition: form-data; name="a"\r\n\r\ncut', "closing boundary"],
    [MULTIPART, "--b\r\nContent-Type: text/plain\r\n\r\n1\r\n--b--", "no name"],
    [
      MULTIPART,
      `${"--b\r\nContent-Disposition: form-data; name=a\r\n\r\n\r\n".repeat(10_001)}--b--`,
      "10000 parts",
    ],
  ])("a bad form is an error (%#)", (type, body, cause) => {
    expect(errorOf(form(requestOf(type, body)))).toEqual({
      kind: "invalid-form",
      message: expect.stringContaining(cause),
    });
  });

  test("text is decoded by its mark or its charset", () => {
    expect(http.bodyText(requestOf("text/plain; charset=ISO-8859-1", [0xe9, 0x80]))).toBe("é€");
    expect(http.bodyText(requestOf("application/json", Buffer.from("\ufeff{}", "utf16le")))).toBe("{}");
    expect(http.bodyText(requestOf("text/plain; charset=unheard-of", "\ufeffé"))).toBe("é");
  });
});

describe("cookies", () => {
  testWith("curl", "go to a client and come back, whatever they hold", async () => {
    const server = Server()
      .get("/in", () => withCookie(withCookie(text(""), "user", "Zoë; admin=1\r\n"), "theme", "dark"))
      .get("/out", () => withoutCookie(text(""), "user"))
      .get("/", (request) => json(cookies(request)));
    const { url } = await serve(server);
    expect(JSON.parse(await curl("-b", "", `${url}/in`, url))).toEqual({
      user: "Zoë; admin=1\r\n",
      theme: "dark",
    });
    expect(JSON.parse(await curl("-b", "", `${url}/in`, `${url}/out`, url))).toEqual({ theme: "dark" });
  });

  test("have safe defaults, and attributes that cannot add others", () => {
    const header = (options) => withCookie(text(""), "a", "1", options).headers["Set-Cookie"];
    expect(header()).toEqual(["a=1; Path=/; HttpOnly; SameSite=Lax"]);
    expect(header({ maxAge: 60, httpOnly: false, sameSite: "None", domain: "example.com" })).toEqual([
      "a=1; Path=/; Domain=example.com; Max-Age=60; Secure; SameSite=None",
    ]);
    expect(() => header({ path: "/; Secure" })).toThrow("cannot be the Path");
    expect(() => withCookie(text(""), "a=b", "1")).toThrow("name of a cookie");
  });

  test("that others wrote are read leniently", () => {
    expect(cookies({ headers: { cookie: 'a="x y"; junk; b=100%; a=later; c=1=2' } })).toEqual({
      a: "x y",
      b: "100%",
      c: "1=2",
    });
  });
});

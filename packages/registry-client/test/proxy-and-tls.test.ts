import http from "node:http";
import net from "node:net";
import { expect, onTestFinished, test } from "vitest";
import { mockRegistry } from "../../../cli/test/support/mock-registry.ts";
import { testWith } from "../../../cli/test/support/requirements.ts";
import { sandbox } from "../../../cli/test/support/sandbox.ts";
import { clientFor, failureOf } from "./support.ts";

const LIB = { name: "lib", version: "1.0.0" };

/** A proxy that leads to one registry alone, and records what it is asked. */
async function proxyTo(registry) {
  const { hostname: host, port } = new URL(registry.url);
  const asked = [];
  const server = http.createServer((request, response) => {
    asked.push([request.method, request.url, request.headers["proxy-authorization"]]);
    const onward = { host, port, path: new URL(request.url).pathname, headers: request.headers };
    http.get(onward, (answer) => answer.pipe(response.writeHead(answer.statusCode, answer.headers)));
  });
  server.on("connect", (request, socket) => {
    asked.push([request.method, request.url]);
    const onward = net.connect(port, host, () => socket.write("HTTP/1.1 200 OK\r\n\r\n"));
    socket
      .on("error", () => {})
      .pipe(onward.on("error", () => {}))
      .pipe(socket);
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  onTestFinished(() => void server.close());
  return { address: `127.0.0.1:${server.address().port}`, asked };
}

async function secureRegistry() {
  const box = sandbox();
  const request = "req -x509 -newkey rsa:2048 -nodes -days 1 -keyout key.pem -out cert.pem -subj /CN=test";
  await box.exec("openssl", [...request.split(" "), "-addext", "subjectAltName=IP:127.0.0.1"]);
  const registry = await mockRegistry({ tls: { key: box.read("key.pem"), cert: box.read("cert.pem") } });
  return { registry: registry.add(LIB), cafile: `cafile=${box.path("cert.pem")}` };
}

test("goes through a proxy, with its password, unless the host is exempt", async () => {
  const registry = (await mockRegistry()).add(LIB);
  const { address, asked } = await proxyTo(registry);
  const proxy = `proxy=http://user:word@${address}`;
  expect((await clientFor(registry, { npmrc: [proxy] }).metadata("lib")).name).toBe("lib");
  await clientFor(registry, { npmrc: [proxy, "noproxy=127.0.0.1"] }).metadata("lib");
  expect(asked).toEqual([["GET", `${registry.url}lib`, `Basic ${btoa("user:word")}`]]);
});

testWith("openssl", "trusts a private authority only when told to", async () => {
  const { registry, cafile } = await secureRegistry();
  expect(await failureOf(clientFor(registry).metadata("lib"))).toMatchObject({ code: "network-certificate" });
  expect((await clientFor(registry, { npmrc: [cafile] }).metadata("lib")).name).toBe("lib");
  expect((await clientFor(registry, { npmrc: ["strict-ssl=false"] }).metadata("lib")).name).toBe("lib");
});

testWith("openssl", "tunnels HTTPS through a proxy", async () => {
  const { registry, cafile } = await secureRegistry();
  const { address, asked } = await proxyTo(registry);
  const client = clientFor(registry, { npmrc: [cafile, `https-proxy=http://${address}`] });
  expect((await client.metadata("lib")).name).toBe("lib");
  expect(asked).toEqual([["CONNECT", new URL(registry.url).host]]);
});

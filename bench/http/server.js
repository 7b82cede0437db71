// One of the two hello servers.
import http from "node:http";

function startBare() {
  const server = http.createServer((_request, response) => {
    response.writeHead(200, { "Content-Type": "text/plain; charset=utf-8", "Content-Length": "12" });
    response.end("Hello, World");
  });
  server.listen(0, "127.0.0.1", () => console.error(`listening on ${server.address().port}`));
}

async function startStdlib() {
  const { Server } = await import("../../cli/dist/stdlib/http/index.js");
  Server()
    .get("/", () => ({ status: 200, body: "Hello, World" }))
    .get("/users/:id", (request) => ({ status: 200, body: request.params.id }))
    .run(0, { host: "127.0.0.1" });
}

await (process.argv[2] === "bare" ? startBare() : startStdlib());

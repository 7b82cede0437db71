import type { IncomingMessage, ServerResponse } from "node:http";
import type { Duplex } from "node:stream";
import { emptyDictionary, receivedHeaders } from "../headers.ts";
import { codeOf } from "../result.ts";
import type { Request } from "./model.ts";
import { PLAIN_TEXT, type Responder } from "./outgoing.ts";
import { canonicalPath, parseQuery } from "./target.ts";
import { writeReply } from "./write.ts";

export const MAX_HEAD_BYTES: number = 16 * 1024;
/** Closing with input unread resets the connection, and the client would never see why it was refused. */
const LINGER_MS = 5000;
const NO_BODY: Uint8Array = Buffer.alloc(0);

export interface Service {
  readonly respond: Responder;
  readonly maxBodyBytes: number;
  stopping: boolean;
}

/** Reads a whole request without blocking, so that a slow client holds up no other, then answers it. */
export function serve(service: Service, incoming: IncomingMessage, response: ServerResponse): void {
  const request = readHead(incoming);
  const declaredBytes = Number(request?.headers["content-length"] ?? 0);
  if (!request || declaredBytes > service.maxBodyBytes) {
    refuse(incoming, response);
  } else if (declaredBytes === 0 && request.headers["transfer-encoding"] === undefined) {
    answer(service, request, response);
  } else {
    if (request.headers.expect !== undefined && incoming.httpVersion === "1.1") response.writeContinue();
    readBody(incoming, service.maxBodyBytes, (body) => {
      if (body) answer(service, { ...request, body }, response);
      else refuse(incoming, response);
    });
  }
}

function answer(service: Service, request: Request, response: ServerResponse): void {
  const outgoing = service.respond(request);
  if (outgoing instanceof Promise)
    outgoing.then((ready) => writeReply(ready, response, { request, service }));
  else writeReply(outgoing, response, { request, service });
}

function readHead(incoming: IncomingMessage): Request | undefined {
  const { method = "GET", url = "/" } = incoming;
  // Node's own limit leaves out the separators.
  let headBytes = method.length + url.length + "  HTTP/1.1\r\n\r\n".length;
  for (const nameOrValue of incoming.rawHeaders) headBytes += nameOrValue.length + 2;
  const mark = url.indexOf("?");
  const path = canonicalPath(mark === -1 ? url : url.slice(0, mark));
  if (path === undefined || headBytes > MAX_HEAD_BYTES) return undefined;
  const query = parseQuery(mark === -1 ? "" : url.slice(mark + 1));
  return {
    method,
    path,
    params: emptyDictionary(),
    query,
    headers: receivedHeaders(incoming),
    body: NO_BODY,
  };
}

/** Calls back with no body once it passes the limit, and not at all if the client gives up. */
function readBody(incoming: IncomingMessage, limit: number, done: (body?: Uint8Array) => void): void {
  const chunks: Buffer[] = [];
  let size = 0;
  const finish = (): void => done(Buffer.concat(chunks, size));
  const take = (chunk: Buffer): void => {
    size += chunk.length;
    chunks.push(chunk);
    if (size <= limit) return;
    incoming.off("data", take).off("end", finish);
    done();
  };
  incoming.on("data", take).on("end", finish);
}

function refuse(incoming: IncomingMessage, response: ServerResponse): void {
  const body = "Bad Request";
  incoming.resume();
  response.writeHead(400, { "Content-Type": PLAIN_TEXT, "Content-Length": body.length, Connection: "close" });
  if (incoming.method === "HEAD") response.end();
  else response.write(body, () => linger(incoming.socket));
}

/** Answers what Node's parser rejected: input that is not HTTP, a head that is too large or too slow. */
export function refuseConnection(error: Error, socket: Duplex): void {
  if (socket.writableEnded) return;
  const timedOut = codeOf(error) === "ERR_HTTP_REQUEST_TIMEOUT";
  if (!socket.writable || !(timedOut || codeOf(error).startsWith("HPE_"))) {
    socket.destroy();
    return;
  }
  const [status, body] = timedOut ? [408, "Request Timeout"] : [400, "Bad Request"];
  const headers = `Content-Type: ${PLAIN_TEXT}\r\nContent-Length: ${body.length}\r\nConnection: close`;
  socket.write(`HTTP/1.1 ${status} ${body}\r\n${headers}\r\n\r\n${body}`);
  linger(socket);
}

function linger(socket: Duplex): void {
  socket.end();
  const timer = setTimeout(() => socket.destroy(), LINGER_MS).unref();
  socket.once("close", () => clearTimeout(timer));
}

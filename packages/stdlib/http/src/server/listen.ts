import type { Server as NodeServer, RequestListener, ServerOptions } from "node:http";
import type { AddressInfo, Socket } from "node:net";
import { codeOf, failure, type HttpError, messageOf, type Result } from "../result.ts";
import { MAX_HEAD_BYTES, refuseConnection, type Service, serve } from "./connection.ts";
import type { Listener, ListenOptions } from "./model.ts";
import type { Responder } from "./outgoing.ts";

const DEFAULT_MAX_BODY_BYTES = 10 * 1024 * 1024;
const DEFAULT_STOP_TIMEOUT_MS = 30_000;
const IDLE_SWEEP_MS = 50;

const NODE_OPTIONS: ServerOptions & { requireHostHeader: boolean } = {
  maxHeaderSize: MAX_HEAD_BYTES,
  requireHostHeader: false,
  // Longer than the minute for which load balancers keep a connection, so that they close it first.
  keepAliveTimeout: 65_000,
};

export async function listen(
  respond: Responder,
  port: number,
  options: ListenOptions,
): Promise<Result<Listener, HttpError>> {
  if (!Number.isInteger(port) || port < 0 || port > 65535) {
    const found = typeof port === "string" ? `the text ${JSON.stringify(port)}` : String(port);
    return failure("invalid-option", `the port must be a whole number from 0 to 65535, not ${found}`);
  }
  const maxBodyBytes = Number(options.maxBodyBytes ?? DEFAULT_MAX_BODY_BYTES);
  const service: Service = { respond, maxBodyBytes, stopping: false };
  const created = createNodeServer(options);
  if (!created.ok) return created;
  const server = created.value;
  const onRequest: RequestListener = (incoming, response) => serve(service, incoming, response);
  server.on("request", onRequest).on("checkContinue", onRequest).on("clientError", refuseConnection);
  // A client may close its side once it has sent its request, and still wait for the reply.
  Object.assign(server, { httpAllowHalfOpen: true, maxHeadersCount: 0 });
  const sockets = trackSockets(server);
  try {
    await new Promise<void>((resolve, reject) => {
      server.once("error", reject).listen({ port, host: options.host ?? undefined }, resolve);
    });
  } catch (error) {
    return bindFailure(error, port, options);
  }
  // Such as running out of file descriptors: the connections that are open can still be served.
  server.on("error", (error) => process.stderr.write(`cannot accept a connection: ${error.message}\n`));
  let stopped: Promise<void> | undefined;
  const close = (): Promise<void> => {
    service.stopping = true;
    stopped ??= stop(server, sockets, Number(options.stopTimeoutMs ?? DEFAULT_STOP_TIMEOUT_MS));
    return stopped;
  };
  return { ok: true, value: { port: (server.address() as AddressInfo).port, close } };
}

function createNodeServer({ cert, key }: ListenOptions): Result<NodeServer, HttpError> {
  if (cert == null && key == null) {
    return { ok: true, value: process.getBuiltinModule("node:http").createServer(NODE_OPTIONS) };
  }
  if (![cert, key].every((pem) => String(pem).includes("-----BEGIN "))) {
    return failure("tls", "HTTPS needs both cert and key, each the text of a PEM file rather than its name");
  }
  try {
    const value = process.getBuiltinModule("node:https").createServer({ ...NODE_OPTIONS, cert, key });
    return { ok: true, value };
  } catch (error) {
    return failure("tls", `the certificate and the key cannot be used: ${messageOf(error)}`);
  }
}

function bindFailure(error: unknown, port: number, { host }: ListenOptions): Result<never, HttpError> {
  switch (codeOf(error)) {
    case "EADDRINUSE":
      return failure("port-in-use", `port ${port} is already in use`);
    case "EACCES":
      return failure("permission-denied", `this user may not listen on port ${port}`);
    case "EADDRNOTAVAIL":
    case "ENOTFOUND":
      return failure("invalid-option", `${host} is not an address of this machine`);
    default:
      return failure("connection", `cannot listen on port ${port}: ${messageOf(error)}`);
  }
}

function trackSockets(server: NodeServer): ReadonlySet<Socket> {
  const sockets = new Set<Socket>();
  const track = (socket: Socket): void => {
    sockets.add(socket);
    socket.once("close", () => sockets.delete(socket));
  };
  server.on("connection", track).on("secureConnection", track);
  return sockets;
}

async function stop(server: NodeServer, sockets: ReadonlySet<Socket>, timeoutMs: number): Promise<void> {
  const deadline = performance.now() + timeoutMs;
  const sweep = setInterval(() => {
    server.closeIdleConnections();
    const isLate = performance.now() >= deadline;
    // Browsers open connections ahead of need, and Node does not count those as idle.
    for (const socket of sockets) if (isLate || socket.bytesRead === 0) socket.destroy();
  }, IDLE_SWEEP_MS);
  await new Promise((resolve) => server.close(resolve));
  clearInterval(sweep);
}

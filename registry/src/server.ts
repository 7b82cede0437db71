import type { AddressInfo } from "node:net";
import { DiagnosticError } from "@pkg/diagnostics";
import { errorCode } from "@pkg/files";
import type { FastifyInstance } from "fastify";
import { createApp } from "./http/app.ts";
import type { ServerOptions } from "./options.ts";
import { publishStandardLibrary } from "./packages/stdlib.ts";
import { reasonOf } from "./refusal.ts";
import { signBacklog } from "./signing/backlog.ts";
import type { Stores } from "./stores.ts";
import { SECOND } from "./units.ts";

/** Under the 30 seconds after which most supervisors kill a process. */
const STOP_TIMEOUT = 25 * SECOND;

export interface RunningRegistry {
  readonly url: string;
  /** Takes no new requests, and resolves once those under way are answered. */
  stop(): Promise<void>;
}

export async function startRegistry(stores: Stores, options: ServerOptions): Promise<RunningRegistry> {
  await signBacklog(stores.db);
  await publishStandardLibrary(stores, options.stdlibDir);
  const app = createApp(stores, options);
  await app.ready();
  try {
    await app.listen({ host: options.host, port: options.port });
  } catch (error) {
    await app.close();
    const inUse = errorCode(error) === "EADDRINUSE";
    throw new DiagnosticError({
      code: "server-listen",
      message: `cannot listen on port ${options.port} of ${options.host}`,
      cause: inUse ? "another program is using that port" : reasonOf(error),
      hint: inUse ? "choose another with --port, or any free one with --port 0" : "check --host and --port",
    });
  }
  const { address, family, port } = app.server.address() as AddressInfo;
  return { url: `http://${family === "IPv6" ? `[${address}]` : address}:${port}`, stop: () => stop(app) };
}

async function stop(app: FastifyInstance): Promise<void> {
  app.log.info("stopping");
  // A connection that is kept alive after its last answer would hold the server open.
  const sweep = setInterval(() => app.server.closeIdleConnections(), 50);
  const deadline = setTimeout(() => app.server.closeAllConnections(), STOP_TIMEOUT);
  await app.close();
  clearInterval(sweep);
  clearTimeout(deadline);
}

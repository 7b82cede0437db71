import type { ServerResponse } from "node:http";
import { logFailure } from "./log.ts";
import type { Request } from "./model.ts";
import { type Chunk, hasNoBody, internalError, isChunk, type Outgoing } from "./outgoing.ts";

interface Context {
  readonly request: Request;
  readonly service: { readonly stopping: boolean };
}

/** A body past this may wait on the client, and Node takes an ended response for idle when it stops. */
const ONE_WRITE_BYTES = 16 * 1024;
/** How long a client may take nothing of a reply before it loses its connection, and frees the reply. */
const STALL_MS = 300_000;

export function writeReply(outgoing: Outgoing, response: ServerResponse, context: Context): void {
  const { body } = outgoing;
  if (!isChunk(body)) {
    writeStream({ ...outgoing, body }, response, context).catch((error) => abandon(error, response, context));
    return;
  }
  try {
    const size = typeof body === "string" ? Buffer.byteLength(body) : body.length;
    const isBareHead = size === 0 && response.req.method === "HEAD";
    const length = (isBareHead ? outgoing.declaredLength : undefined) ?? String(size);
    writeHead(outgoing, response, { length, stopping: context.service.stopping });
    // Node writes the head in the encoding of a text body, which would encode its bytes a second time.
    const data = typeof body === "string" && outgoing.hasRawBytes ? Buffer.from(body) : body;
    if (size <= ONE_WRITE_BYTES) response.end(data);
    else response.setTimeout(STALL_MS).write(data, () => response.end());
  } catch (error) {
    abandon(error, response, context);
  }
}

function writeHead(
  { status, headers }: Outgoing,
  response: ServerResponse,
  { length, stopping }: { length: string | undefined; stopping: boolean },
): void {
  if (length !== undefined && !hasNoBody(status)) headers.push("Content-Length", length);
  if (stopping) response.shouldKeepAlive = false;
  response.writeHead(status, headers);
}

async function writeStream(
  outgoing: Outgoing & { body: AsyncIterable<Chunk> },
  response: ServerResponse,
  context: Context,
): Promise<void> {
  const begin = (): void => {
    if (response.headersSent) return;
    writeHead(outgoing, response, { length: outgoing.declaredLength, stopping: context.service.stopping });
  };
  const isWanted = response.req.method !== "HEAD" && !hasNoBody(outgoing.status);
  response.strictContentLength = isWanted;
  // The head waits for the first piece, so that a body which fails at once is still a 500. Even an unwanted
  // body is started, because only leaving the loop lets it release what it holds.
  for await (const piece of outgoing.body) {
    begin();
    if (!isWanted || response.destroyed) break;
    if (!response.write(typeof piece === "string" ? Buffer.from(piece) : piece)) await drained(response);
  }
  begin();
  if (!response.destroyed) response.write("", () => end(response, context));
}

function end(response: ServerResponse, context: Context): void {
  try {
    response.end();
  } catch (error) {
    abandon(error, response, context);
  }
}

function drained(response: ServerResponse): Promise<void> {
  return new Promise((resolve) => {
    const done = (): void => {
      response.setTimeout(0).off("drain", done).off("close", done);
      resolve();
    };
    response.setTimeout(STALL_MS).on("drain", done).on("close", done);
  });
}

/** Once the head is out, only a broken connection can tell the client that the body is not whole. */
function abandon(error: unknown, response: ServerResponse, context: Context): void {
  logFailure(context.request, error);
  if (response.headersSent) response.destroy();
  else writeReply(internalError(), response, context);
}

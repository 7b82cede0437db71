import fs from "node:fs";
import path from "node:path";
import { DiagnosticError, quote } from "@pkg/diagnostics";
import { statIfPresent } from "@pkg/files";
import { MAX_DOWNLOAD_BYTES } from "@pkg/registry-client/limits";
import { tooLarge } from "../archive/limits.ts";
import type { Session } from "../session.ts";

export type TarballOrigin =
  | {
      readonly kind: "registry";
      readonly name: string;
      readonly version: string;
      readonly url: string | undefined;
    }
  | { readonly kind: "tarball"; readonly url: string }
  | { readonly kind: "file"; readonly path: string };

/** The bytes of a tarball, not yet checked. */
export async function readTarball(session: Session, origin: TarballOrigin): Promise<Buffer> {
  if (origin.kind === "file") return readLocalTarball(session.root, origin.path);
  const client = await session.client();
  const bytes = await (origin.kind === "registry"
    ? client.tarball(origin)
    : client.download(new URL(origin.url)));
  session.progress.add("downloaded");
  session.progress.add("downloadedBytes", bytes.length);
  return bytes;
}

function readLocalTarball(root: string, relative: string): Buffer {
  const file = path.resolve(root, relative);
  const stats = statIfPresent(file);
  if (!stats?.isFile()) {
    throw new DiagnosticError({
      code: "source-missing",
      message: `there is no tarball at ${quote(relative)}`,
      cause: `${file} is not a file`,
      hint: "put the file back, or correct the `file:` dependency",
    });
  }
  if (stats.size > MAX_DOWNLOAD_BYTES) {
    throw tooLarge(quote(relative), `its tarball is over ${MAX_DOWNLOAD_BYTES / 2 ** 20} MiB`);
  }
  return fs.readFileSync(file);
}

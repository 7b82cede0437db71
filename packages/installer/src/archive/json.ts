import { isObject } from "@pkg/data";
import { DiagnosticError, decodeText } from "@pkg/diagnostics";
import type { RawManifest } from "@pkg/solver";

/** Gives `undefined` for anything but a JSON object. */
export function parseManifest(content: Buffer): RawManifest | undefined {
  try {
    const manifest: unknown = JSON.parse(decodeManifest(content));
    return isObject(manifest) ? manifest : undefined;
  } catch {
    return undefined;
  }
}

function decodeManifest(content: Buffer): string {
  try {
    return decodeText(content, "package.json").text;
  } catch (error) {
    // Old packages spell their authors in Latin-1. No field that is read here suffers.
    if (error instanceof DiagnosticError) return content.toString();
    throw error;
  }
}

import type { ApiDiff } from "@pkg/contracts/changes";
import { DiagnosticError } from "@pkg/diagnostics";
import type { Manifest, Workspace } from "@pkg/manifest";
import type { PackedPackage } from "@pkg/packer";
import { comparePackages } from "./compare.ts";
import type { ReleaseContext } from "./context.ts";
import type { History } from "./history.ts";
import { readInstalled } from "./installed.ts";
import { LocalReleases } from "./local.ts";
import { type Installed, type Wanted, withStage } from "./stage.ts";

export interface Baseline {
  readonly manifest: Manifest;
  readonly history: History;
  readonly from: string;
}

export interface SinceRequest {
  readonly workspace: Workspace;
  readonly packed: ReadonlyMap<Manifest, PackedPackage>;
  readonly baselines: readonly Baseline[];
}

/** What has changed in each member since a published version, or why that cannot be told. */
export function changesSince(
  context: ReleaseContext,
  { workspace, packed, baselines }: SinceRequest,
): Promise<Map<Manifest, ApiDiff | DiagnosticError>> {
  return withStage(context, async (stage) => {
    const local = new LocalReleases(stage, workspace, packed);
    const tarballs: Wanted[] = [];
    for (const { manifest } of baselines) tarballs.push(await local.wanted(manifest));
    const before = await stage.installAll(baselines.map(({ history, from }) => history.wanted(from)));
    const after = await stage.installAll(tarballs);
    const diffs = new Map<Manifest, ApiDiff | DiagnosticError>();
    for (const { manifest, history } of baselines) {
      const [old, current] = [before.get(history.name), after.get(history.name)] as [Installed, Installed];
      diffs.set(manifest, await compareOrExplain(old, current));
    }
    return diffs;
  });
}

async function compareOrExplain(before: Installed, after: Installed): Promise<ApiDiff | DiagnosticError> {
  if (typeof before !== "string") return before;
  if (typeof after !== "string") return after;
  try {
    return await comparePackages(readInstalled(before), readInstalled(after));
  } catch (error) {
    if (error instanceof DiagnosticError) return error;
    throw error;
  }
}

/** The first fault, as the cause of another diagnostic. */
export function causeOf({ diagnostics: [first] }: DiagnosticError): string {
  return [first?.message, first?.cause].filter(Boolean).join("; ");
}

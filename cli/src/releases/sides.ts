// What the arguments of `pkg diff` stand for.
import path from "node:path";
import { baselineOf } from "@pkg/contracts/changes";
import { DiagnosticError, quote } from "@pkg/diagnostics";
import { isDirectory, isFile } from "@pkg/files";
import {
  isCompiledPackage,
  isValidPackageName,
  loadWorkspace,
  type Manifest,
  readManifest,
  type Workspace,
} from "@pkg/manifest";
import type { PackedPackage } from "@pkg/packer";
import type { Packument } from "@pkg/registry-client";
import semver from "semver";
import { usageError } from "../command.ts";
import { buildAndPack } from "../commands/sharing/packing.ts";
import { registryOf } from "../commands/sharing/publish-targets.ts";
import {
  noMatchingVersion,
  parseTarget,
  requireMetadata,
  selectVersion,
} from "../commands/sharing/published.ts";
import type { ReleaseContext } from "./context.ts";
import { History } from "./history.ts";
import { type InstalledPackage, interfaceFileOf, readInstalled } from "./installed.ts";
import { LocalReleases } from "./local.ts";
import type { Stage, Wanted } from "./stage.ts";

export type Side =
  | { readonly kind: "folder" | "tarball"; readonly path: string }
  /** Without a name it is the other side's package; without a selector, the last published version. */
  | {
      readonly kind: "published";
      readonly name?: string | undefined;
      readonly selector?: string | undefined;
    };

export interface OpenSide extends InstalledPackage {
  readonly kind: Side["kind"];
  readonly history?: History;
}

/** The name under which a tarball is installed, since its own is not known yet. */
const TARBALL_ALIAS = "compared-package";

const LAST_PUBLISHED: Side = { kind: "published" };
const LATEST: Side = { kind: "published", selector: "latest" };

/** By default the last published version and the working tree or, outside a project, the latest version. */
export function parseSides(
  args: readonly string[],
  { cwd, workspace }: { readonly cwd: string; readonly workspace: Workspace | undefined },
): [Side, Side] {
  const memberNamed = (name: string | undefined): Manifest | undefined =>
    name === undefined ? undefined : workspace?.packages.find((each) => each.name === name);
  const [before = LAST_PUBLISHED, after] = args.map((text) => parseSide(text, cwd));
  if (after) return [before, after];
  if (before.kind === "published") {
    // One argument that names a package is about that package, wherever it is typed.
    const bare = memberNamed(args[0]);
    const member = bare ?? memberNamed(before.name);
    if (member) return [bare ? LAST_PUBLISHED : before, { kind: "folder", path: member.dir }];
    if (before.name !== undefined) return [before, LATEST];
  }
  if (!workspace && args.length > 0) return [before, LATEST];
  const { current } = workspace ?? loadWorkspace(cwd);
  if (current.members === undefined || current.version !== undefined)
    return [before, { kind: "folder", path: current.dir }];
  throw usageError(
    "the root of a workspace has no API to compare",
    "name a member, or run this in its folder; `pkg version --dry-run` shows the bump of every member",
  );
}

function parseSide(text: string, cwd: string): Side {
  const file = path.resolve(cwd, text);
  const isWrittenAsPath = /^\.{1,2}($|[\\/])|\.(tgz|tar\.gz)$/.test(text) || path.isAbsolute(text);
  // A version wins over a folder of its name, which `./1.0.0` still reaches.
  if (!isWrittenAsPath && semver.validRange(text) !== null) return { kind: "published", selector: text };
  if (isFile(file)) return { kind: "tarball", path: file };
  if (isDirectory(file) && (isWrittenAsPath || readManifest(file))) return { kind: "folder", path: file };
  if (isWrittenAsPath || (text.includes("/") && !text.startsWith("@"))) {
    throw new DiagnosticError({
      code: "source-missing",
      message: `there is no folder or tarball at ${quote(text)}`,
      hint: "check the path; for a published version, write NAME@VERSION",
    });
  }
  return text.includes("@")
    ? { kind: "published", ...parseTarget(text) }
    : { kind: "published", selector: text };
}

export class SideOpener {
  readonly #context: ReleaseContext;
  readonly #stage: Stage;

  constructor(context: ReleaseContext, stage: Stage) {
    this.#context = context;
    this.#stage = stage;
  }

  /** A side that names no package takes its name from the other, or else from the current project. */
  async openBoth(before: Side, after: Side): Promise<[OpenSide, OpenSide]> {
    const needsName = (side: Side): boolean => side.kind === "published" && side.name === undefined;
    if (needsName(after) && !needsName(before)) {
      const old = await this.#open(before);
      return [old, await this.#open(after, old)];
    }
    const current = await this.#open(after);
    return [await this.#open(before, current), current];
  }

  async #open(side: Side, other?: OpenSide): Promise<OpenSide> {
    if (side.kind === "published") return this.#openPublished(side, other);
    const dir =
      side.kind === "folder"
        ? await this.#installFolder(side.path)
        : await this.#install({ name: TARBALL_ALIAS, spec: `file:${side.path}` });
    return { ...readInstalled(dir), kind: side.kind };
  }

  async #openPublished(side: Side & { kind: "published" }, other: OpenSide | undefined): Promise<OpenSide> {
    const { session, workspace } = this.#context;
    const name = side.name ?? other?.name ?? workspace?.current.name;
    if (name === undefined || !isValidPackageName(name)) {
      const message = "it is not clear which package to compare";
      throw usageError(message, "write NAME@VERSION, as in zod@3.22.0, or run this in a package's folder");
    }
    const member = workspace?.packages.find((each) => each.name === name);
    const registry = member ? registryOf(member, session) : session.registryFor(name);
    const packument = await requireMetadata(session, registry, name);
    const history = new History(name, packument);
    const version =
      side.selector === undefined && side.name === undefined && other
        ? lastPublished(history, packument, other.version)
        : selectVersion(packument, side.selector);
    if (version === undefined || !history.taken.includes(version))
      throw noMatchingVersion(name, side.selector ?? "latest");
    return { ...readInstalled(await this.#install(history.wanted(version))), kind: side.kind, history };
  }

  /** A package that is built and packed already is taken as it is. Any other is packed as a publish would. */
  async #installFolder(dir: string): Promise<string> {
    if (interfaceFileOf(dir) !== undefined) return dir;
    const workspace = readManifest(dir) && loadWorkspace(dir);
    if (!workspace) {
      throw new DiagnosticError({
        code: "invalid-package",
        message: `there is no package in ${dir}`,
        hint: "name a folder that has a pkg.toml or a package.json",
      });
    }
    const packed = await this.#build(workspace);
    return this.#install(await new LocalReleases(this.#stage, workspace, packed).wanted(workspace.current));
  }

  /** The scripts of a folder outside the project are not run: it may be anyone's, and is most often built. */
  async #build(workspace: Workspace): Promise<Map<Manifest, PackedPackage>> {
    const { invocation, workspace: own } = this.#context;
    const request = { workspace, manifests: [workspace.current] };
    if (workspace.root.dir === own?.root.dir) return buildAndPack(invocation, request);
    if (!isCompiledPackage(workspace.current)) return new Map();
    return buildAndPack({ ...invocation, options: { "ignore-scripts": true } }, request);
  }

  async #install(wanted: Wanted): Promise<string> {
    const installed = await this.#stage.install(wanted);
    if (typeof installed !== "string") throw installed;
    return installed;
  }
}

/** The version that a working tree at `version` was made from, which on an older line is not the latest. */
function lastPublished(history: History, packument: Packument, version: string): string | undefined {
  if (history.offered.includes(version)) return version;
  return baselineOf(version, history.offered) ?? selectVersion(packument, undefined);
}

import type { Manifest, Workspace } from "@pkg/manifest";
import { type PackedPackage, runtimeMembers } from "@pkg/packer";
import { packMember } from "../pack-member.ts";
import type { Stage, Wanted } from "./stage.ts";

/** The members of a built workspace, as they would be published now. */
export class LocalReleases {
  readonly #stage: Stage;
  readonly #workspace: Workspace;
  readonly #packed: ReadonlyMap<Manifest, PackedPackage>;
  readonly #held = new Map<Manifest, Wanted>();

  /** Members that are not among `packed` are packed when another needs them. */
  constructor(stage: Stage, workspace: Workspace, packed: ReadonlyMap<Manifest, PackedPackage>) {
    this.#stage = stage;
    this.#workspace = workspace;
    this.#packed = packed;
  }

  async wanted(manifest: Manifest): Promise<Wanted> {
    const needed = new Set([manifest]);
    const beside: Wanted[] = [];
    for (const member of needed) {
      if (member !== manifest) beside.push(await this.#hold(member));
      for (const next of runtimeMembers({ workspace: this.#workspace, manifest: member })) needed.add(next);
    }
    return { ...(await this.#hold(manifest)), beside };
  }

  async #hold(manifest: Manifest): Promise<Wanted> {
    const pack = async (): Promise<PackedPackage> =>
      this.#packed.get(manifest) ?? packMember(this.#workspace, manifest);
    const held = this.#held.get(manifest) ?? this.#stage.hold(await pack());
    this.#held.set(manifest, held);
    return held;
  }
}

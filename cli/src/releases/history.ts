import { objectOf, stringOf } from "@pkg/data";
import { isSameRelease, type PackedPackage } from "@pkg/packer";
import type { Packument, RegistryClient } from "@pkg/registry-client";
import { publishedVersion, sortedVersions } from "../commands/sharing/published.ts";
import type { Wanted } from "./stage.ts";

/** The versions that a registry has of one package. */
export class History {
  readonly name: string;
  /** Those that can be chosen, lowest first. */
  readonly offered: readonly string[];
  /** With the yanked ones, which can never be used again either. */
  readonly taken: readonly string[];
  readonly #packument: Packument | undefined;

  constructor(name: string, packument: Packument | undefined) {
    this.name = name;
    this.offered = sortedVersions(packument?.versions);
    this.taken = [...this.offered, ...sortedVersions(packument?.yanked)];
    this.#packument = packument;
  }

  #dist(version: string): { integrity: string | undefined; url: string | undefined } {
    const { integrity, tarball } = objectOf(publishedVersion(this.#packument, version)?.dist);
    return { integrity: stringOf(integrity), url: stringOf(tarball) };
  }

  /** Whether its version is published, with the same contents. */
  async hasSame({ version, integrity, tarball }: PackedPackage, client: RegistryClient): Promise<boolean> {
    if (!this.taken.includes(version)) return false;
    const dist = this.#dist(version);
    if (dist.integrity === integrity) return true;
    return isSameRelease(tarball, await client.tarball({ name: this.name, version, url: dist.url }));
  }

  /** No range chooses a yanked version, so that is asked for by its address. */
  wanted(version: string): Wanted {
    const url = this.offered.includes(version) ? undefined : this.#dist(version).url;
    return { name: this.name, spec: url ?? version };
  }
}

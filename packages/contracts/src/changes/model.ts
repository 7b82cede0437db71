/** `breaking`: some importer of the old version can fail. `compatible`: importers can newly rely on something. */
export type Impact = "breaking" | "compatible";

export interface ApiChange {
  readonly kind: "added" | "changed" | "removed";
  /** A subpath, such as `.` or `./cart`. */
  readonly entry: string;
  /** The export; absent where the change is to the whole entry. */
  readonly name?: string;
  readonly impact: Impact;
  /** In words, such as "gains the effect `net`". */
  readonly reason: string;
}

/** What may have changed in a way that the comparison cannot see. */
export interface Unjudged {
  readonly entry: string;
  readonly name?: string;
  readonly reason: string;
}

export interface ApiDiff {
  readonly changes: readonly ApiChange[];
  readonly unjudged: readonly Unjudged[];
}

// What a package can do, worked out from its source. It is plain JSON, so that the store can keep it.

/** The part of a package through which an effect can be set off. */
export type EffectTrigger =
  /** `entry` is a subpath, such as `.` or `./cart`. */
  | { readonly kind: "export"; readonly entry: string; readonly name: string }
  /** Code that runs when the entry is imported. */
  | { readonly kind: "import"; readonly entry: string }
  | { readonly kind: "command"; readonly name: string };

export interface EffectUse {
  /** A built-in effect such as `net`, `unknown`, or the name of one that Corvid declares. */
  readonly effect: string;
  readonly trigger: EffectTrigger;
  /**
   * The dependency that it comes from, by the name that it is imported as, and the export if that is known.
   * Absent where it comes from the package's own code, its host file or its language's built-ins.
   */
  readonly through?: { readonly dependency: string; readonly symbol?: string };
}

export interface ApprovalNeed {
  readonly entry: string;
  readonly name: string;
  readonly label: string;
}

export interface EffectReport {
  /** Sorted. An effect stands once for each trigger and each place that it comes from. */
  readonly uses: readonly EffectUse[];
  readonly approvals: readonly ApprovalNeed[];
  /** Sorted symbols by dependency. `*` stands for a module that is taken whole and cannot be narrowed. */
  readonly imports: Readonly<Record<string, readonly string[]>>;
}

import type { Workspace } from "@pkg/manifest";
import type { Invocation } from "../command.ts";
import type { PACK_OPTIONS } from "../commands/sharing/packing.ts";
import type { Session } from "../commands/sharing/session.ts";

/** What a command that compares releases has at hand. */
export interface ReleaseContext {
  readonly invocation: Invocation<typeof PACK_OPTIONS>;
  readonly session: Session;
  /** Absent outside a project. */
  readonly workspace: Workspace | undefined;
}

import type { Catalog } from "../catalog.ts";
import type { ServerOptions } from "../options.ts";
import type { Stores } from "../stores.ts";
import type { Upstream } from "../upstream/upstream.ts";

/** What every group of routes is given. */
export interface Context extends Stores {
  readonly options: ServerOptions;
  readonly catalog: Catalog;
  readonly upstream: Upstream | undefined;
}

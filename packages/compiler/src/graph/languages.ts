import path from "node:path";
import type { BatchFrontEnd } from "../batch-front-end.ts";
import type { FrontEnd } from "../front-end.ts";

/** The registered front ends. The batch one is that of JavaScript itself, so it also describes npm packages. */
export class Languages {
  readonly batch: BatchFrontEnd;
  readonly extensions: readonly string[];
  readonly #byExtension: ReadonlyMap<string, FrontEnd | BatchFrontEnd>;

  constructor(batch: BatchFrontEnd, frontEnds: readonly FrontEnd[]) {
    this.batch = batch;
    const all = [batch, ...frontEnds];
    this.#byExtension = new Map(all.flatMap((each) => each.extensions.map((extension) => [extension, each])));
    this.extensions = [...this.#byExtension.keys()];
  }

  of(file: string): FrontEnd | BatchFrontEnd | undefined {
    return this.#byExtension.get(path.extname(file));
  }
}

import path from "node:path";
import type { BatchFrontEnd } from "../batch-front-end.ts";
import type { FrontEnd, Language } from "../front-end.ts";

/** The registered front ends. The batch one is that of JavaScript itself, so it also describes npm packages. */
export class Languages {
  readonly batch: BatchFrontEnd;
  readonly extensions: readonly string[];
  readonly #others: readonly Language[];

  constructor(batch: BatchFrontEnd, others: readonly Language[]) {
    this.batch = batch;
    this.#others = others;
    this.extensions = [batch, ...others].flatMap((language) => language.extensions);
  }

  isSource(file: string): boolean {
    return this.extensions.includes(path.extname(file));
  }

  isBatchSource(file: string): boolean {
    return this.batch.extensions.includes(path.extname(file));
  }

  /** The front end of a file in any language but the batch one. */
  async frontEndOf(file: string): Promise<FrontEnd | undefined> {
    return this.#others.find(({ extensions }) => extensions.includes(path.extname(file)))?.load();
  }
}

import fc from "fast-check";
import { expect, test } from "vitest";
import { sandbox } from "../support/sandbox.ts";
import { edit, initialWorkspace, languages, render, SOURCE_EDITS } from "./random-workspace.ts";
import { report, tree } from "./support.ts";

// For a longer search: PKG_TEST_SEED=7 PKG_TEST_RUNS=20 npx vitest run cli/test/build/property.test.ts
const SEED = Number(process.env.PKG_TEST_SEED ?? 2);
const RUNS = Number(process.env.PKG_TEST_RUNS ?? 2);
const STEPS = 5;

/** All that a build gives. A package that failed keeps its last good output, which is not compared. */
async function outcome(box) {
  const { packages, code } = await report(box, "build");
  const described = packages.map(({ name, status, diagnostics }) => {
    const files =
      status === "failed" ? undefined : tree(box.path(`packages/${name.replace("@acme/", "")}/dist`));
    return [name, { diagnostics, files }];
  });
  return { code, packages: Object.fromEntries(described) };
}

class Checkout {
  box = sandbox();
  history = [];
  #written = {};

  constructor(workspace) {
    this.#become(workspace);
  }

  get workspace() {
    return this.history.at(-1);
  }

  async apply({ kind, target }) {
    const item = this.workspace[target];
    const dist = `packages/${item.name}/dist`;
    if (kind in SOURCE_EDITS)
      this.#become(this.workspace.with(target, { ...item, ...SOURCE_EDITS[kind](item) }));
    else if (kind === "undo") this.#become(this.history.at(-2 - target) ?? this.history[0]);
    else if (kind === "deleteOutputs") this.box.remove(dist);
    else if (kind === "tamper")
      this.box.write({ [`${dist}/interface.json`]: "{}", [`${dist}/old/stray.js`]: "" });
    else if (kind === "forgetState") this.box.remove(".pkg/build");
    else if (kind === "dropCache") this.box.remove(".pkg/cache");
    else await this.box.pkg(`build --filter ${item.name}`);
  }

  /** Takes out what made the build fail, so that most steps compare outputs and not only errors. */
  mend() {
    this.#become(this.workspace.map((item) => ({ ...item, isBroken: false, field: "count" })));
  }

  #become(workspace) {
    const files = render(workspace);
    for (const name of Object.keys(this.#written)) if (!(name in files)) this.box.remove(name);
    this.box.write(
      Object.fromEntries(Object.entries(files).filter(([name, text]) => this.#written[name] !== text)),
    );
    this.#written = files;
    this.history.push(workspace);
  }
}

test("after any edits, a build equals a clean build in another folder", {
  timeout: RUNS * 240_000,
}, async () => {
  const steps = fc.array(fc.array(edit, { minLength: 1, maxLength: 4 }), {
    minLength: STEPS,
    maxLength: STEPS,
  });
  const property = fc.asyncProperty(languages, steps, async (chosen, batches) => {
    const checkout = new Checkout(initialWorkspace(chosen));
    await checkout.box.ok("build");
    for (const edits of batches) {
      for (const each of edits) await checkout.apply(each);
      const clean = sandbox(render(checkout.workspace));
      const [incremental, expected] = await Promise.all([outcome(checkout.box), outcome(clean)]);
      expect(incremental).toEqual(expected);
      if (expected.code !== 0) checkout.mend();
    }
  });
  await fc.assert(property, { seed: SEED, numRuns: RUNS, unbiased: true, endOnFailure: true });
});

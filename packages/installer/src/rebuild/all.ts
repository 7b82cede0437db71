import type { Folder } from "../layout/plan.ts";
import { supply } from "../layout/supply.ts";
import type { Session } from "../session.ts";
import type { Content } from "../sources/fetcher.ts";
import { describingFiles, type GraphRequest, loadUnits, rebuildKey, type Unit } from "./graph.ts";
import { Workshop } from "./workshop.ts";

export interface RebuildRun extends GraphRequest {
  readonly session: Session;
  /** Is given what the folder should hold, which is compiled only if it is fetched. */
  install(folder: Folder, content: Content): Promise<void>;
  /** Throws, unless the install can do without the folder. */
  onFailure(folder: Folder, error: unknown): void;
}

/** Settles the content of each wanted folder, dependencies first. */
export async function rebuildAll(run: RebuildRun): Promise<void> {
  const { session, fetcher, layout } = run;
  const units = await loadUnits(run);
  for (const target of units.flatMap((unit) => [...unit.edges.values()])) {
    if (typeof target === "string") for (const file of describingFiles(target)) fetcher.watched.add(file);
  }
  const isDropped = (unit: Unit | string): boolean =>
    typeof unit !== "string" && unit.folder !== undefined && !layout.has(unit.folder);
  const workshop = new Workshop(session);

  const settle = async (unit: Unit): Promise<void> => {
    const key = rebuildKey(unit, session.host.compilerId);
    const content = fetcher.content({ key, label: unit.source.label }, () => workshop.compile(unit, key));
    await (unit.folder ? run.install(unit.folder, content) : supply(session, content));
    unit.content = content;
  };
  const giveUp = (unit: Unit, error: unknown): void => {
    if (!unit.folder) throw error;
    run.onFailure(unit.folder, error);
    for (const { edges } of units) {
      for (const [name, target] of edges) if (isDropped(target)) edges.delete(name);
    }
  };

  const pending = (): Unit[] => units.filter((unit) => !unit.content && !isDropped(unit));
  try {
    for (let waiting = pending(); waiting.length > 0; waiting = pending()) {
      const failure = await settleOne(waiting, settle);
      if (failure) giveUp(failure.unit, failure.error);
    }
  } finally {
    await workshop.close();
  }
}

interface Failure {
  readonly unit: Unit;
  readonly error: unknown;
}

/** Settles the first that can be. In a cycle that may be a later one, whose code imports none of the others. */
async function settleOne(
  waiting: readonly Unit[],
  settle: (unit: Unit) => Promise<void>,
): Promise<Failure | undefined> {
  let first: Failure | undefined;
  for (const unit of waiting) {
    try {
      await settle(unit);
      return undefined;
    } catch (error) {
      const isInCycle = [...unit.edges.values()].some(
        (target) => typeof target !== "string" && !target.content,
      );
      if (!isInCycle) return { unit, error };
      first ??= { unit, error };
    }
  }
  return first;
}

import { dependenciesFirst } from "@pkg/data";
import type { Global, Routine } from "../ir.ts";

/** Puts each global after those that its value needs, through any function that it calls. */
export function inOrderOfUse(globals: readonly Global[]): Global[] {
  const byInitializer = new Map(globals.map((global) => [global.initializer, global]));
  const routines = dependenciesFirst(byInitializer.keys(), (routine) => usesOf(routine, byInitializer));
  return routines.flatMap((routine) => byInitializer.get(routine) ?? []);
}

/** A function that is only stored does not run yet, and may well use the global that stores it. */
function usesOf({ callees, mentions }: Routine, initializers: ReadonlyMap<Routine, Global>): Routine[] {
  const used = [...mentions].filter((each) => callees.size > 0 || initializers.has(each));
  return [...callees, ...used];
}

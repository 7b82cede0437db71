// Nothing here is refused: past these, pkg does less.
import { constant } from "./source.ts";

export const BUILDING = {
  "Depth of a type in an interface": [constant("contracts MAX_TYPE_DEPTH")],
  "Steps to compare interfaces": [constant("contracts MAX_COMPARISON_STEPS")],
  "Entries of a TypeScript package": [constant("lang-typescript MAX_ENTRIES")],
  "Depth of a TypeScript type": [constant("lang-typescript/limits MAX_DEPTH")],
  "Depth of TypeScript namespaces": [constant("lang-typescript/limits MAX_NAMESPACE_DEPTH")],
  "Pairs of types compared for one declaration": [constant("lang-typescript/limits MAX_STEPS")],
  "Files followed from an entry that has no types": [constant("lang-typescript MAX_SCRIPT_FILES")],
  "Time to compare declarations": [constant("lang-typescript MAX_SECONDS", 1000)],

  "The local cache": [constant("builder DEFAULT_CACHE_BYTES")],
  "One result": [constant("builder MAX_ARTIFACT_BYTES")],
  "A task's output that is kept": [constant("builder MAX_LOG_LENGTH")],
  "Tasks at once": [constant("cli MAX_CONCURRENCY")],
  "Time for a shared cache to answer at the start": [constant("cli PROBE_TIMEOUT_MS")],
  "Time for a later request to it": [constant("builder REMOTE_TIMEOUT_SECONDS", 1000)],
};

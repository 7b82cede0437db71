import type { ModuleInterface } from "@pkg/compiler";
import type { OwnModule, Project } from "../compile/project.ts";
import { digest, significantText } from "../text.ts";

export function interfaceReaderFor(project: Project): (module: OwnModule) => ModuleInterface {
  const all = [...project.modules.values()].map(({ emitted }) =>
    significantText(emitted?.declarations ?? ""),
  );
  const fingerprints = { "*": digest(...all) };
  return () => ({ language: "typescript", exports: [], types: {}, effects: {}, open: true, fingerprints });
}

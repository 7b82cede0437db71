import path from "node:path";
import { TYPES_SUBPATH } from "@pkg/compiler";
import { isFile, isInside, portableRelative, readTextFile } from "@pkg/files";
import type { OwnModule, Project } from "../compile/project.ts";
import { declarationFileOf, isJavaScriptFile, isRelative, relativeSpecifier } from "../file-names.ts";
import { findImportSites } from "../scan/import-sites.ts";
import { parseDeclarations } from "../scan/parse.ts";
import { applyEdits } from "./edits.ts";

/** A module's declarations, importing what its compiled code imports. */
export function finishDeclarations(project: Project, module: OwnModule): string | undefined {
  const file = module.source.path;
  const handWritten = isJavaScriptFile(file) ? declarationFileOf(file) : undefined;
  const keepsExtension = path.extname(file) === module.scan.outputExtension;
  if (handWritten && keepsExtension && project.modules.has(handWritten)) return undefined;
  const text = (handWritten && readTextFile(handWritten)?.text) ?? module.emitted?.declarations ?? "";
  const isUntouched = [...module.links].every(([written, link]) => written === link.specifier);
  if (isUntouched && !text.includes("import(")) return text;
  const edits = findImportSites(parseDeclarations(text), text).map((site) => {
    const specifier =
      module.links.get(site.specifier)?.specifier ?? inferredSpecifier(project, module, site.specifier);
    return { ...site, text: JSON.stringify(specifier) };
  });
  return applyEdits(text, edits);
}

/** The compiler names an inferred type by the path from the source to its file, which the output cannot use. */
function inferredSpecifier(project: Project, module: OwnModule, specifier: string): string {
  const file = isRelative(specifier) ? project.resolve(specifier, module.source.path) : undefined;
  if (file === undefined) return specifier;
  const own = project.modules.get(file) ?? project.foreign.get(file);
  if (own) return relativeSpecifier(module.outputPath, runnableName(own.outputPath));

  for (const importer of project.modules.values()) {
    for (const { resolution, typesFile, specifier: linked } of importer.links.values()) {
      if (resolution.kind !== "package" || typesFile === undefined) continue;
      if (!isRelative(linked) && typesFile === file) return linked;
      if (!isRelative(linked) || !isInside(resolution.dir, file)) continue;
      // The package is copied into the output, so all its files are in reach.
      const fromEntry = portableRelative(path.dirname(typesFile), file);
      const copy = path.posix.join(path.posix.dirname(importer.outputPath), linked, "..", fromEntry);
      return relativeSpecifier(module.outputPath, runnableName(copy));
    }
  }
  const throughDependency = dependencySpecifier(project, file);
  if (throughDependency !== undefined) return throughDependency;
  const outputDir = path.dirname(path.join(project.context.dir, "dist", module.outputPath));
  return runnableName(portableRelative(outputDir, file));
}

/** For a file of a dependency that pkg compiled: a name that still holds once both are published. */
function dependencySpecifier(project: Project, file: string): string | undefined {
  const links = [...project.modules.values()].flatMap((importer) => [...importer.links.values()]);
  for (const { resolution, interface: compiled } of links) {
    if (resolution.kind !== "package" || compiled === undefined || !isInside(resolution.dir, file)) continue;
    // A member is linked to its dist/, and a published package to the folder above that.
    const isDist = isFile(path.join(resolution.dir, "interface.json"));
    const dist = isDist ? resolution.dir : path.join(resolution.dir, "dist");
    return `${resolution.name}/${TYPES_SUBPATH}/${runnableName(portableRelative(dist, file))}`;
  }
  return undefined;
}

function runnableName(file: string): string {
  return file.replace(/\.d\.([cm]?)ts$/, ".$1js");
}

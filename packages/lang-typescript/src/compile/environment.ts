import path from "node:path";
import type { RawCompilerOptions } from "typescript/async";
import { mentionsNode, shippedNodeTypes } from "../dependencies/node-types.ts";
import { ancestors } from "../file-names.ts";
import type { Project } from "./project.ts";

/** The options of one program, and the files that it loads though no module imports them. */
export interface Environment {
  readonly options: RawCompilerOptions;
  readonly implicitFiles: readonly string[];
  /** Node's types were left out because nothing seemed to need them. */
  readonly omitsNode: boolean;
}

export function environmentOf(project: Project, { forceNode = false } = {}): Environment {
  const { context, config, options, installed } = project;
  const from = path.join(context.dir, "index.ts");
  const sources = [...project.modules.values()].map(({ source }) => source);
  const declaredTypes = context.dependencies.flatMap((name) => /^@types\/(.*)/.exec(name)?.[1] ?? []).sort();
  const listed = options.types?.flatMap((name) => (name === "*" ? declaredTypes : name));
  const types = (listed ?? declaredTypes).filter((name) => name !== "node");
  // A module's types are loaded by importing it; only those that declare globals need to be listed.
  const needed = types.filter((name) => {
    const file = installed.resolve(name, from);
    return listed !== undefined || (file !== undefined && project.summaries.closureOf(file).global);
  });
  const hasJsx = sources.some((source) => source.path.endsWith("sx"));
  const jsxRuntime = hasJsx ? [`${options.jsxImportSource ?? "react"}/jsx-runtime`] : [];
  const implicitFiles = [
    ...config.ambientFiles.filter((file) => !project.modules.has(file)),
    ...[...needed, ...jsxRuntime].flatMap((name) => locateTypes(project, name) ?? []),
  ];

  const usesNode = (): boolean =>
    sources.some(({ text }) => mentionsNode(text)) ||
    [...implicitFiles, ...sources.flatMap((source) => project.importsOf(source.path))].some(
      (file) => project.declarationsOf(file) === undefined && project.summaries.closureOf(file).usesNode,
    );
  const mayLoadNode = listed?.includes("node") ?? true;
  const loadsNode = mayLoadNode && (forceNode || usesNode());
  const ownRoots = [...ancestors(context.dir, context.workspaceDir)].map((dir) =>
    path.join(dir, "node_modules", "@types"),
  );
  return {
    options: {
      ...options,
      lib: config.file === undefined && hasJsx ? [...(options.lib ?? []), "lib.dom.d.ts"] : options.lib,
      types: loadsNode ? [...needed, "node"] : needed,
      typeRoots: [...(options.typeRoots ?? []), ...ownRoots, path.dirname(shippedNodeTypes())],
    },
    implicitFiles,
    omitsNode: mayLoadNode && !loadsNode,
  };
}

function locateTypes({ options, installed, context }: Project, name: string): string | undefined {
  const inRoots = (options.typeRoots ?? []).map((root) =>
    installed.resolve(`./${name}`, path.join(root, "index.ts")),
  );
  return (
    inRoots.find((file) => file !== undefined) ?? installed.resolve(name, path.join(context.dir, "index.ts"))
  );
}

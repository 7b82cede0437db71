// @stdlib/python as one package sees it: what a call costs, and who must approve it, is in that package's manifest.
import type { PythonOptions } from "@pkg/manifest";
import type { PackageScope, Resolution } from "@pkg/resolver";
import {
  type EffectDefinition,
  type Field,
  type FunctionType,
  type ModuleInterface,
  typeId,
} from "../interface/model.ts";

export const PYTHON_PACKAGE = "@stdlib/python";

export const PYTHON_EFFECT = "python";

const EFFECT_MODULE = "ffi/python";
const EFFECT_NAME = "py_call_effect";
const APPROVAL_LABEL = "PyCall";

const RESULT_FORMS: Readonly<Record<string, string>> = {
  import: "tryImport",
  importUserModule: "tryImportUserModule",
  call: "tryCall",
};
const CALLS = ["call", "tryCall"];
const DESCRIBED_PARAMETERS = ["args", "keywords"];

export function isPython(resolution: Resolution): boolean {
  return (
    resolution.kind === "package" &&
    resolution.stdlib &&
    resolution.name === PYTHON_PACKAGE &&
    resolution.subpath === "."
  );
}

export function isPythonCall(effectId: string): boolean {
  return effectId.endsWith(`/${EFFECT_MODULE}#${EFFECT_NAME}`);
}

export function pythonNeedsApproval(options: PythonOptions | undefined): boolean {
  return ["supervisor_required", "human_required"].includes(options?.effect.trust ?? "");
}

export function pythonInterface(shipped: ModuleInterface, { name, manifest }: PackageScope): ModuleInterface {
  const id = typeId({ packageName: name, path: EFFECT_MODULE }, EFFECT_NAME);
  const asCall = (field: Field): Field =>
    field.type.kind === "function" && CALLS.includes(field.name)
      ? { ...field, type: withResultForm(field.name, describedCall(field.type, id)) }
      : field;
  const types = Object.entries(shipped.types).map(([key, definition]) => [
    key,
    definition.kind === "shape" ? { ...definition, fields: definition.fields.map(asCall) } : definition,
  ]);
  const exports = shipped.exports.map((each) =>
    each.kind === "function" ? { ...each, type: withResultForm(each.name, each.type) } : each,
  );
  return {
    ...shipped,
    exports: [...exports, { kind: "effect", name: EFFECT_NAME, id, visibility: "public" }],
    types: Object.fromEntries(types),
    effects: { ...shipped.effects, [id]: effectOf(manifest?.python) },
  };
}

function effectOf(options: PythonOptions | undefined): EffectDefinition {
  const given = Object.entries(options?.effect ?? {}).filter(([, value]) => value !== undefined);
  return {
    name: EFFECT_NAME,
    dimensions: { trust: "model_only", ...Object.fromEntries(given) },
    ambient: true,
    ...(pythonNeedsApproval(options) && { approval: APPROVAL_LABEL }),
  };
}

function describedCall(type: FunctionType, effect: string): FunctionType {
  const parameters = type.parameters.map((each) =>
    DESCRIBED_PARAMETERS.includes(each.name) ? { ...each, described: true } : each,
  );
  return { ...type, parameters, effects: [...(type.effects ?? []), effect] };
}

function withResultForm(name: string, type: FunctionType): FunctionType {
  return Object.hasOwn(RESULT_FORMS, name) ? { ...type, resultForm: RESULT_FORMS[name] } : type;
}

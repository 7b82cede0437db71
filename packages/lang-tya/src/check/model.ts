import type { CheckContext, Export, ModuleInterface } from "@pkg/compiler";
import { groupBy } from "@pkg/data";
import type { SourceFile } from "@pkg/diagnostics";
import type { Builtin } from "../library.ts";
import type {
  Block,
  Call,
  Expression,
  FunctionExpression,
  ModuleMember,
  Node,
  TypeDeclaration,
} from "../syntax/ast.ts";
import type { LinkedImport, Unit } from "../unit/model.ts";

export interface MemberInfo {
  readonly name: string;
  /** Absent for a field. */
  readonly parameters?: readonly string[];
  readonly isStatic: boolean;
  readonly isAbstract: boolean;
  readonly isPrivate: boolean;
  /** The class or interface that declares it. */
  readonly owner: string;
}

/** A class or an interface with all that it inherits, as plain JSON. */
export interface TypeInfo {
  readonly kind: "class" | "interface";
  readonly name: string;
  readonly isAbstract: boolean;
  readonly isFinal: boolean;
  /** It descends from a standard or a broken class, so it may have members that are not listed. */
  readonly isOpen: boolean;
  readonly members: readonly MemberInfo[];
  /** The methods that its interfaces ask for. */
  readonly required: readonly MemberInfo[];
}

/** `ModuleInterface.native`: what Tya importers know of a Tya module. */
export interface NativeInterface {
  readonly isScript: boolean;
  readonly members: readonly NativeMember[];
  /** Named only so that an error can say why they are out of reach. */
  readonly hiddenClasses: readonly string[];
  readonly effects?: readonly string[];
  /** Some of its functions, or values that it hands on, may give a promise. */
  readonly mayWait: boolean;
}

export interface NativeMember {
  readonly name: string;
  readonly isFunction?: boolean;
  readonly waits?: boolean;
  readonly type?: TypeInfo;
}

/** A function's body, or the top level of the module. */
export interface Routine {
  /** It calls an async function, and so becomes one. */
  waits: boolean;
  /** Why it could not, if so. */
  readonly cannotWait?: string;
}

export interface Variable {
  readonly kind: "variable";
  readonly name: string;
  readonly jsName: string;
  readonly routine: Routine;
  /** Bound by a function, a loop, a pattern of `match` or `catch`, rather than declared by its block. */
  readonly isBound: boolean;
  /** An inner scope may have its own variable of this name. */
  readonly mayBeHidden: boolean;
  /** All that is assigned to it; `undefined` where that is not one expression. */
  readonly values: (Expression | undefined)[];
  isUsed: boolean;
}

export interface OwnType {
  readonly kind: "own-type";
  readonly jsName: string;
  readonly declaration: TypeDeclaration;
  readonly source: SourceFile;
  readonly isExported: boolean;
  /** The fields that its methods assign, which need no declaration. */
  readonly assignedFields: Set<string>;
  info?: TypeInfo;
  parent?: TypeInfo;
}

interface ModuleBase {
  readonly name: string;
  readonly jsName: string;
  isUsed: boolean;
}

export type ForeignModule = ModuleBase & {
  readonly kind: "foreign-module";
  readonly link: LinkedImport;
  readonly interface: ModuleInterface;
};

export type TyaModule = ModuleBase & {
  readonly kind: "tya-module";
  readonly link: Pick<LinkedImport, "request">;
  readonly native: NativeInterface;
};

export type Module =
  | ForeignModule
  | TyaModule
  | (ModuleBase & { readonly kind: "own-module" })
  | (ModuleBase & { readonly kind: "standard-module"; readonly link: LinkedImport });

export type ForeignExport = Extract<Export, { kind: "function" | "value" }>;

/** What a name, or a member of a module, stands for. */
export type Meaning =
  | Variable
  | Builtin
  | OwnType
  | Module
  | { readonly kind: "own-member"; readonly member: ModuleMember }
  | { readonly kind: "tya-member"; readonly module: TyaModule; readonly member: NativeMember }
  | { readonly kind: "foreign-member"; readonly module: ForeignModule; readonly export: ForeignExport };

export interface Checked {
  readonly unit: Unit;
  readonly context: CheckContext;
  readonly meanings: Map<Node, Meaning>;
  readonly variables: Variable[];
  /** The variables that each block declares. */
  readonly locals: Map<Block, Variable[]>;
  readonly routines: Map<FunctionExpression, Routine>;
  readonly topLevel: Routine;
  /** The calls that are known to give a promise. */
  readonly awaited: Set<Call>;
  readonly modules: Module[];
  /** Each after its parent. */
  readonly types: OwnType[];
  /** The functions whose name ends in `?`, with that name. */
  readonly predicates: Map<FunctionExpression, string>;
  /** The module's members, or a script's top-level names, with the names that other languages use. */
  readonly exported: Map<string, Exported>;
}

export interface Exported {
  readonly foreignName: string;
  readonly meaning: Variable | OwnType | Extract<Meaning, { kind: "own-member" }>;
}

/** The function that a name always stands for, if it does. */
export function fixedFunction(meaning: Meaning | undefined): FunctionExpression | undefined {
  let value: Expression | undefined;
  if (meaning?.kind === "own-member") value = meaning.member.value;
  if (meaning?.kind === "variable" && meaning.values.length === 1) [value] = meaning.values;
  return value?.kind === "function" ? value : undefined;
}

export function typeInfoOf(meaning: Meaning | undefined): TypeInfo | undefined {
  if (meaning?.kind === "own-type") return meaning.info;
  return meaning?.kind === "tya-member" ? meaning.member.type : undefined;
}

export const CONSTRUCTOR = "initialize";

export function findMember(
  type: TypeInfo | undefined,
  name: string,
  isStatic: boolean,
): MemberInfo | undefined {
  const matches = type && membersNamed(type, name).filter((member) => member.isStatic === isStatic);
  return matches?.findLast((member) => member.parameters) ?? matches?.at(-1);
}

const memberIndexes = new WeakMap<TypeInfo, Map<string, MemberInfo[]>>();

function membersNamed(type: TypeInfo, name: string): readonly MemberInfo[] {
  let index = memberIndexes.get(type);
  if (index === undefined) {
    index = groupBy(type.members, (member) => member.name);
    memberIndexes.set(type, index);
  }
  return index.get(name) ?? [];
}

import { DiagnosticError } from "@pkg/diagnostics";
import type { Output } from "./output.ts";

export const ExitCode = { Ok: 0, Failed: 1, Usage: 2 } as const;

export interface OptionSpec {
  readonly help: string;
  /** The placeholder that help shows, such as `DIR`. An option without one is a switch; `[DIR]` may be left out. */
  readonly value?: string;
  readonly short?: string;
  readonly multiple?: true;
  /** The values that a shell offers. */
  readonly choices?: readonly string[];
}

export type OptionSpecs = Readonly<Record<string, OptionSpec>>;

type OptionValue<Spec extends OptionSpec> = Spec extends { value: string }
  ? Spec extends { multiple: true }
    ? string[] | undefined
    : string | undefined
  : boolean | undefined;

export interface Invocation<Specs extends OptionSpecs = OptionSpecs> {
  readonly options: { readonly [Name in keyof Specs]: OptionValue<Specs[Name]> };
  readonly args: readonly string[];
  readonly cwd: string;
  readonly env: NodeJS.ProcessEnv;
  readonly out: Output;
}

export interface Command<Specs extends OptionSpecs = OptionSpecs> {
  /** What follows the command's name in its usage line, such as `NAME[@RANGE]...`. */
  readonly usage: string;
  readonly example: string;
  /** Besides `--json` and `--help`, which every command takes. */
  readonly options: Specs;
  readonly minArgs?: number;
  /** None by default. */
  readonly maxArgs?: number;
  /**
   * The command starts another program, which gets the arguments after the first as they are.
   * Given the first, this names the options that are still read among them, up to a `--`.
   */
  passThrough?(first: string): readonly string[];
  /** Gives the exit code. A thrown `DiagnosticError` is printed, and exits 1. */
  run(invocation: Invocation<Specs>): Promise<number>;
}

export function defineCommand<const Specs extends OptionSpecs>(command: Command<Specs>): Command<Specs> {
  return command;
}

/** An error that exits 2. */
export function usageError(message: string, hint: string): DiagnosticError {
  return new DiagnosticError({ code: "usage", message, hint });
}

export interface CatalogEntry {
  readonly summary: string;
  /** A command's code is loaded only when it runs. */
  load(): Promise<{ readonly command: Command }>;
}

/** Commands by their whole name, such as `registry token create`. */
export type CommandGroup = Readonly<Record<string, CatalogEntry>>;

import path from "node:path";
import { type Diagnostic, type DiagnosticCode, quote, type SourceFile } from "@pkg/diagnostics";
import { readTextFile } from "@pkg/files";
import type { Diagnostic as CompilerError } from "typescript/async";
import { hintFor } from "./hints.ts";

export interface Translation {
  readonly code: DiagnosticCode;
  readonly configFile: string | undefined;
  /** The text that the compiler was given for a file, where it did not read the disk. */
  readonly sourceOf?: (file: string) => SourceFile | undefined;
  /** Folders are taken out of messages, so that they read the same on any machine. */
  readonly baseDir?: string;
}

export function toDiagnostic(error: CompilerError, translation: Translation): Diagnostic {
  const { code, configFile, sourceOf, baseDir } = translation;
  const file = error.fileName === undefined ? configFile : path.resolve(error.fileName);
  const source = file === undefined ? undefined : (sourceOf?.(file) ?? readTextFile(file));
  const reword = (text: string): string => {
    const relative = baseDir ? text.replaceAll(`${baseDir.replaceAll(path.sep, "/")}/`, "") : text;
    const quoted = relative.replace(/(?<=^|[\s(])'(.*?)'(?=$|[\s.,:;?)])/g, (_, name) => quote(name));
    return quoted.replace(/^[A-Z](?![A-Z])/, (letter) => letter.toLowerCase()).replace(/\.$/, "");
  };
  const [, statement = error.text, suggestion] =
    /^(.*?)\. (Did you mean .*|Do you need to .*)$/.exec(error.text) ?? [];
  const reasons = [...chainOf(error), ...(error.relatedInformation ?? [])].map(({ text }) => reword(text));
  const start = Math.max(0, error.pos);
  return {
    code,
    message: `${reword(statement)} (TS${error.code})`,
    at: source && { source, start, end: Math.max(start, error.end) },
    cause: reasons.filter((reason) => !/ (declared|defined) here$/.test(reason)).join("\n") || undefined,
    hint: hintFor(error, configFile) ?? (suggestion === undefined ? undefined : reword(suggestion)),
  };
}

function chainOf(error: CompilerError): CompilerError[] {
  return (error.messageChain ?? []).flatMap((link) => [link, ...chainOf(link)]);
}

export { CODES, type DiagnosticCode } from "./codes/index.ts";
export { type Diagnostic, DiagnosticError, hasErrors, isError } from "./diagnostic.ts";
export { type DecodedFile, decodeText, encodeText } from "./encoding.ts";
export { refuseNewerFormat } from "./formats.ts";
export {
  diagnosticToJson,
  displayPath,
  printable,
  renderDiagnostic,
} from "./render.ts";
export { slipAt } from "./slips.ts";
export { lineText, offsetAt, positionAt, type SourceFile, type Span } from "./source.ts";
export { didYouMean, nearest, plural, quote } from "./wording.ts";

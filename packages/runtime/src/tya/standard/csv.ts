import { needArray, needText } from "../arguments.ts";
import { classModule } from "../classes.ts";
import { at } from "../collections.ts";
import { dictOf, keys } from "../dict.ts";
import { raise } from "../errors.ts";
import { isDict, truthy } from "../kinds.ts";

function separatorOf(options: unknown): string {
  return needText("csv", at(options, "separator") ?? ",") || raise("csv: the separator is empty");
}

function readRows(text: string, separator: string): string[][] {
  const escaped = separator.replace(/[^\w\s]/g, "\\$&");
  const token = new RegExp(`"([^"]*(?:""[^"]*)*)("?)|(\\r\\n?|\\n)|${escaped}|.`, "gs");
  const rows: string[][] = [];
  let row: string[] = [];
  let field: string | undefined;
  for (const [piece, quoted, closing, lineEnd] of text.matchAll(token)) {
    if (closing === "") raise("csv.parse: unterminated quoted field");
    if (piece !== separator && lineEnd === undefined) {
      field = (field ?? "") + (quoted?.replaceAll('""', '"') ?? piece);
      continue;
    }
    row.push(field ?? "");
    field = undefined;
    if (lineEnd === undefined) continue;
    rows.push(row);
    row = [];
  }
  if (field !== undefined || row.length > 0) rows.push([...row, field ?? ""]);
  return rows;
}

function parse(text: unknown, options?: unknown): unknown[] {
  const rows = readRows(needText("csv.parse", text).replace(/^\ufeff/, ""), separatorOf(options));
  if (!truthy(at(options, "header"))) return rows;
  const [header = [], ...records] = rows;
  return records.map((record) => dictOf(header.map((name, index) => [name, record[index] ?? ""])));
}

function dump(value: unknown, options?: unknown): string {
  const separator = separatorOf(options);
  let rows = needArray("csv.dump", value);
  if (isDict(rows[0])) {
    const header = keys(rows[0]);
    const records = rows.map((record) => header.map((name) => at(record, name) ?? ""));
    rows = truthy(at(options, "header")) ? [header, ...records] : records;
  }
  const fieldText = (field: unknown): string => {
    const text = needText("csv.dump", field);
    return /["\r\n]/.test(text) || text.includes(separator) ? `"${text.replaceAll('"', '""')}"` : text;
  };
  return rows.map((row) => `${needArray("csv.dump", row).map(fieldText).join(separator)}\n`).join("");
}

export const members = classModule("Csv", { parse, dump });

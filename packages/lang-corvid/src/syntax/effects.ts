import type { Annotation, Dimension, DimensionValue } from "./ast.ts";
import type { Cursor } from "./cursor.ts";

export function parseDimensions(cursor: Cursor): Dimension[] {
  const dimensions: Dimension[] = [];
  cursor.expect(":");
  cursor.block("the effect's dimensions", () => {
    if (cursor.accept("pass")) return;
    do {
      const name = cursor.name("a dimension, such as `cost`");
      cursor.expect(":");
      dimensions.push({ name, value: parseValueSet(cursor) });
    } while (cursor.kind === "name");
  });
  return dimensions;
}

/** `data: financial, pii` is one value. */
function parseValueSet(cursor: Cursor): DimensionValue {
  const first = parseValue(cursor);
  if (typeof first.value !== "string") return first;
  let { value } = first;
  while (cursor.accept(",")) value += `, ${cursor.name().text}`;
  return { value, start: first.start, end: cursor.previousEnd };
}

function parseValue(cursor: Cursor): DimensionValue {
  const { start, end, text } = cursor.token;
  const { kind } = cursor;
  if (cursor.accept("true") || cursor.accept("false")) return { value: kind === "true", start, end };
  if (cursor.accept("money") || cursor.accept("int") || cursor.accept("float")) {
    if (!Number.isFinite(Number(text))) cursor.fail({ start, end }, "this number is too large");
    return { value: Number(text), start, end };
  }
  if (!cursor.accept("string")) cursor.name("a value, such as `$0.25`, `0.9`, `true` or a name");
  if (cursor.kind === "(")
    cursor.unsupported({ start, end }, `\`${text}(…)\`, which is decided while running,`);
  return { value: text, start, end };
}

export function parseAnnotation(cursor: Cursor): Annotation {
  const { start } = cursor.advance();
  const name = cursor.name("an annotation, such as `budget`");
  if (["retry", "idempotency", "wrapping", "grounded_pure"].includes(name.text)) {
    cursor.unsupported(name, `\`@${name.text}\``);
  }
  const args = cursor.kind === "(" ? cursor.list(")", () => parseAnnotationArgument(cursor)) : [];
  return { name, args, start, end: cursor.previousEnd };
}

function parseAnnotationArgument(cursor: Cursor): Annotation["args"][number] {
  const name = cursor.follows(1, "=") || cursor.follows(1, ":") ? cursor.name() : undefined;
  if (name) cursor.advance();
  return { name, value: parseValue(cursor) };
}

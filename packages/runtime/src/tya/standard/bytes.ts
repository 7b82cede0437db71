import { needArray, needBytes, needNumber } from "../arguments.ts";
import { raise } from "../errors.ts";
import { decode } from "../utf8.ts";

function isByte(value: unknown): value is number {
  return typeof value === "number" && (value & 0xff) === value;
}

export const functions = {
  from_array(array: unknown): Uint8Array {
    const items = needArray("bytes", array);
    return items.every(isByte) ? Uint8Array.from(items) : raise("bytes: each item must be from 0 to 255");
  },
  from_base64: (text: string): Uint8Array => Buffer.from(text, "base64"),
  of: (text: unknown): Uint8Array => needBytes("bytes_of", text),
  text: (bytes: unknown): string => decode(needBytes("bytes_text", bytes)),
  array: (bytes: unknown): number[] => [...needBytes("bytes_array", bytes)],
  concat: (left: unknown, right: unknown): Uint8Array =>
    Buffer.concat([needBytes("bytes_concat", left), needBytes("bytes_concat", right)]),
  slice(bytes: unknown, from: unknown, to: unknown): Uint8Array {
    const all = needBytes("bytes_slice", bytes);
    const start = needNumber("bytes_slice", from);
    const end = needNumber("bytes_slice", to);
    if (start < 0 || start > end || end > all.length) {
      raise(`bytes_slice: ${start} to ${end} is not within ${all.length} bytes`);
    }
    return all.subarray(start, end);
  },
};

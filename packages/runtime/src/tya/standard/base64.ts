import { needBytes, needText } from "../arguments.ts";
import { classModule } from "../classes.ts";
import { raise } from "../errors.ts";

export const members = classModule("Base64", {
  encode: (value: unknown): string => needBytes("base64.encode", value).toString("base64"),
  decode(text: unknown): Uint8Array {
    const digits = needText("base64.decode", text).replace(/[\s=]/g, "");
    if (digits.length % 4 === 1) raise("base64.decode: invalid length");
    if (/[^A-Za-z\d+/]/.test(digits)) raise("base64.decode: invalid character");
    return Buffer.from(digits, "base64");
  },
});

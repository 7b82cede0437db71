import { needBytes, needText } from "../arguments.ts";
import { classModule } from "../classes.ts";
import { raise } from "../errors.ts";

export const members = classModule("Hex", {
  encode: (value: unknown): string => needBytes("hex.encode", value).toString("hex"),
  decode(text: unknown): Uint8Array {
    const digits = needText("hex.decode", text);
    if (digits.length % 2 === 1) raise("hex.decode: odd-length input");
    if (/[^\da-f]/i.test(digits)) raise("hex.decode: invalid hex digit");
    return Buffer.from(digits, "hex");
  },
});

// `%f`, `%e` and `%g`. JavaScript's own methods round halves up and stop at 100 digits; C does neither.

interface FloatStyle {
  readonly letter: string;
  readonly precision: number | undefined;
  /** The `#` flag. */
  readonly keepsPoint: boolean;
}

/** Takes a value that is not negative. */
export function formatFloat(value: number, { letter, precision = 6, keepsPoint }: FloatStyle): string {
  if (!Number.isFinite(value)) return Number.isNaN(value) ? "nan" : "inf";
  if (letter === "f") return fixed(value, precision, keepsPoint);
  const decimals = letter === "e" ? precision : Math.max(precision, 1) - 1;
  const trim = (text: string): string =>
    letter === "g" && !keepsPoint && text.includes(".") ? text.replace(/\.?0*$/, "") : text;
  const { digits, exponent } = significant(value, decimals);
  if (letter === "g" && exponent >= -4 && exponent <= decimals)
    return trim(fixed(value, decimals - exponent, keepsPoint));
  const power = String(Math.abs(exponent)).padStart(2, "0");
  return `${trim(withPoint(digits, decimals, keepsPoint))}e${exponent < 0 ? "-" : "+"}${power}`;
}

function fixed(value: number, decimals: number, keepsPoint: boolean): string {
  return withPoint(scaled(value, decimals), decimals, keepsPoint);
}

function withPoint(digits: string, decimals: number, keepsPoint: boolean): string {
  if (decimals === 0) return keepsPoint ? `${digits}.` : digits;
  const padded = digits.padStart(decimals + 1, "0");
  return `${padded.slice(0, -decimals)}.${padded.slice(-decimals)}`;
}

function significant(value: number, decimals: number): { digits: string; exponent: number } {
  const exponent = Number(value.toExponential(40).split("e")[1]);
  const digits = scaled(value, decimals - exponent);
  // Rounding may carry into a further digit, as from 9.99 to 10.0.
  return digits.length > decimals + 1
    ? { digits: digits.slice(0, -1), exponent: exponent + 1 }
    : { digits, exponent };
}

/** The digits of value × 10^power, exactly, with a half rounded to even. */
function scaled(value: number, power: number): string {
  let whole = value;
  let halvings = 0n;
  for (; !Number.isInteger(whole); whole *= 2) halvings++;
  const numerator = BigInt(whole) * 10n ** BigInt(Math.max(power, 0));
  const denominator = (10n ** BigInt(Math.max(-power, 0))) << halvings;
  const quotient = numerator / denominator;
  const twiceRest = (numerator % denominator) * 2n;
  const roundsUp = twiceRest > denominator || (twiceRest === denominator && quotient % 2n === 1n);
  return String(roundsUp ? quotient + 1n : quotient);
}

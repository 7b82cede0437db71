/** Other languages take a `number` by this name as a whole number. */
type Int = number;

/** A share of an amount, rounded to the nearest cent. */
export function percentOf(cents: Int, percent: Int): Int {
  return Math.round((cents * percent) / 100);
}

/** Writes 1399 as `$13.99`. */
export function formatCents(cents: Int): string {
  return new Intl.NumberFormat("en-US", { style: "currency", currency: "USD" }).format(cents / 100);
}

/** A foreign name as Rim spells it: `formatPrice` for `format_price`, and `maxSize` for `MAX_SIZE`. */
export function camelCase(name: string): string {
  const words = name.split(/[^A-Za-z0-9]+/).filter((word) => word !== "");
  const [first = "", ...rest] = /[a-z]/.test(name) ? words : words.map((word) => word.toLowerCase());
  return first + rest.map((word) => word.charAt(0).toUpperCase() + word.slice(1)).join("");
}

import { expect, test } from "vitest";
import { sandbox } from "./support/sandbox.ts";

const LIBRARY = `
export class Counter {
  #total: number;
  constructor(start = 0) { this.#total = start; }
  addAll(...amounts: number[]): this { for (const amount of amounts) this.#total += amount; return this; }
  get total(): number { return this.#total; }
}
export interface Options { maxItems?: number; labels?: Record<string, string>; onItem?: (item: string) => void }
export function describe(options: Options = {}): string {
  options.onItem?.("item");
  return JSON.stringify(options);
}
export function pad(text: string): string;
export function pad(value: number, width: number): string;
export function pad(value: string | number, width = 3): string { return String(value).padStart(width, "_"); }
export function lookUp(key: string): string | undefined { return key === "known" ? "found" : undefined; }
export function greet(name?: string): string { return name === undefined ? "anyone" : name; }
export function headers(): Record<string, string> { return { accept: "text" }; }
export function mapAll<T, U>(items: T[], step: (item: T) => U): U[] { return items.map(step); }
export function later(work: () => Promise<number>): Promise<number> { return work().then((n) => n + 1); }
export function ratio(): number { return 1.5; }
export function parseAny(text: string): any { return JSON.parse(text); }
export function parseUrl(): number { return 1; }
export function parseURL(): number { return 2; }
export const LIMITS = { maxSize: 10 };
`;

const PROGRAM = `import "./lib" as lib
import "./legacy.cjs" as legacy
import "node:path" use { basename }

type Settings:
    max_items: Option<Int>
    labels: Map<String, String>

type User:
    user_name: String
    scores: List<Int>

fn double(n: Int) -> Int: n * 2

agent main():
    seen = []
    headers = lib.headers()
    headers["host"] = "example.com"
    copied: Map<String, String> = headers
    user: User = lib.parse_any("{\\"userName\\": \\"ada\\", \\"scores\\": [1]}")
    total: Int = lib.Counter(1).add_all(2, 3).total
    [
        total.to_string(),
        lib.describe({"max_items": 2, "on_item": fn (item) -> seen.append(item)}) + seen.to_string(),
        lib.describe(Settings(None, {"a": "b"})) + lib.describe(),
        lib.pad("a") + lib.pad(7, 2),
        [lib.look_up("known"), lib.look_up("other")].to_string(),
        lib.greet() + lib.greet(None) + lib.greet("ada") + lib.greet(Some("bo")),
        copied.to_string() + headers["constructor"].to_string(),
        lib.map_all([1, 2], double).to_string(),
        lib.later(fn () -> 4).to_string(),
        (lib.ratio() * lib.LIMITS.max_size).to_string(),
        user.to_string(),
        legacy.shout_twice("hi"),
        basename("a/b.txt", ".txt"),
    ].join("\\n")

agent fraction() -> Int: lib.ratio()

agent ragged() -> User: lib.parse_any("{\\"userName\\": \\"ada\\", \\"scores\\": [1, null]}")
`;

const FILES = {
  "lib.ts": LIBRARY,
  "legacy.cjs":
    "Object.assign(module.exports, { shoutTwice: async (text) => text.toUpperCase().repeat(2) });\n",
  "main.cor": PROGRAM,
};

test("Corvid calls TypeScript, CommonJS and Node through their interfaces", async () => {
  const box = sandbox(FILES);
  expect((await box.ok("run main.cor")).stdout.trimEnd().split("\n")).toEqual([
    "6",
    '{"maxItems":2}["item"]',
    '{"labels":{"a":"b"}}{}',
    "__a_7",
    '[Some("found"), None]',
    "anyoneanyoneadabo",
    '{"accept": "text", "host": "example.com"}None',
    "[2, 4]",
    "5",
    "15",
    'User(user_name: "ada", scores: [1])',
    "HIHI",
    "b",
  ]);
  expect((await box.pkg("run main.cor --entry fraction")).stderr).toMatch(
    /`lib.ratio\(\)` should be Int, but is 1.5.*main\.cor:38/s,
  );
  expect((await box.pkg("run main.cor --entry ragged")).stderr).toMatch(
    /`.scores\[1\]` of .* should be Int, but is null/,
  );
});

test("misuse of a TypeScript module is refused before it runs", async () => {
  const misuses = {
    "lib.parse_url()": "`parse_url` could mean `parseURL` or `parseUrl`",
    "lib.greet(1)": "but this is `Int`",
    "lib.pad(true)": "type-mismatch",
    'lib.describe({"max_itmes": 1})': "did you mean `max_items`?",
    "lib.Counter().add_al(1)": "did you mean `add_all`?",
    "lib.map_all([1], fn (n) -> lib.later(fn () -> n))": "async-callback",
  };
  const main = `import "./lib" as lib\nagent main():\n${Object.keys(misuses)
    .map((line) => `    ${line}\n`)
    .join("")}`;
  const { code, stderr } = await sandbox({ ...FILES, "main.cor": main }).pkg("check main.cor");
  expect(code).toBe(1);
  for (const message of Object.values(misuses)) expect(stderr).toContain(message);
  expect(stderr).toContain("6 errors");
});

test("TypeScript calls Corvid, with its types", async () => {
  const box = sandbox({
    "shapes.cor": `public type Shape:
    | Square(side: Int)
public fn area(shape: Shape) -> Result<Int, String>:
    match shape:
        Square(side) -> Ok(side * side)
public agent names(by_id: Map<Int, String>) -> List<String>: by_id.values()
`,
    "good.ts": `import { area, names } from "./shapes.cor";
const result = area({ tag: "Square", side: 3 });
console.log(result.ok && result.value + 1, await names(new Map([[1, "a"]])));
`,
    "bad.ts": 'import { area } from "./shapes.cor";\narea({ tag: "Circle" });\n',
  });
  expect((await box.ok("run good.ts")).stdout).toBe("10 [ 'a' ]\n");
  expect((await box.pkg("check bad.ts")).stderr).toContain("bad.ts:2");
});

export interface Template {
  /** Other spellings that `--lang` accepts. */
  readonly aliases: readonly string[];
  /** One of `files`. */
  readonly entry: string;
  readonly files: Readonly<Record<string, string>>;
}

const TYPESCRIPT: Template = {
  aliases: ["ts"],
  entry: "src/main.ts",
  files: {
    "src/main.ts": `import { greet } from "./greet.js";

console.log(greet("world"));
`,
    "src/greet.ts": `export function greet(name: string): string {
  return \`Hello, \${name}!\`;
}
`,
    "src/greet.test.ts": `import assert from "node:assert/strict";
import { test } from "node:test";
import { greet } from "./greet.js";

test("greets by name", () => {
  assert.equal(greet("pkg"), "Hello, pkg!");
});
`,
  },
};

const CORVID: Template = {
  aliases: ["cor"],
  entry: "src/main.cor",
  files: {
    "src/main.cor": `public fn greet(name: String) -> String:
    return "Hello, " + name + "!"

agent main() -> String:
    return greet("world")

test greets_by_name:
    assert greet("pkg") == "Hello, pkg!"
`,
  },
};

const TYA: Template = {
  aliases: [],
  entry: "src/main.tya",
  files: {
    "src/main.tya": `import greeting

print(greeting.greet("world"))
`,
    "src/greeting.tya": `module greeting
  greet = name -> "Hello, {name}!"
`,
    "src/greeting_test.tya": `import greeting

module greeting_test
  test_greets_by_name = ->
    assert_equal("Hello, pkg!", greeting.greet("pkg"))
`,
  },
};

const CYRUS: Template = {
  aliases: ["cyr"],
  entry: "src/main.cyr",
  files: {
    "src/main.cyr": `import std::libc{printf};
import greeting{greet};

pub fn main() {
    printf("%s\\n", greet("world"));
}
`,
    "src/greeting.cyr": `import std::libc{snprintf, strdup};

pub fn greet(name: const uint8*) uint8* {
    var text: uint8[256];
    snprintf(text, 256, "Hello, %s!", name);
    return strdup(text);
}
`,
    "src/greeting_test.cyr": `import greeting{greet};

pub fn test_greets_by_name() {
    @assert(greet("pkg") == "Hello, pkg!");
}
`,
  },
};

const RIM: Template = {
  aliases: [],
  entry: "src/main.rim",
  files: {
    "src/main.rim": `let
    mod greeting file greeting
in
    val greet = greeting.greet
    val main = builtIn.js.console.log $ greeting.greet "world"

    # A test is true, or a pair of values that must be equal. #
    mod tests where
        val greetsByName = greeting.greet "pkg", "Hello, pkg!"
`,
    "src/main/greeting.rim": `val greet name = "Hello, " + name + "!"
`,
  },
};

export const DEFAULT_LANGUAGE = "typescript";

export const TEMPLATES: ReadonlyMap<string, Template> = new Map([
  ["corvid", CORVID],
  ["cyrus", CYRUS],
  ["rim", RIM],
  ["tya", TYA],
  ["typescript", TYPESCRIPT],
]);

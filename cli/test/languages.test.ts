// Each of the five languages imports each, through interfaces alone.
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { LIBRARIES, NPM_PACKAGE } from "./languages/libraries.ts";
import { EXTENSIONS, LANGUAGES, OUTPUT, PROGRAMS, programCalling } from "./languages/programs.ts";
import { copyExample } from "./support/copy-example.ts";
import { startRegistry } from "./support/registry.ts";
import { Sandbox, sandbox } from "./support/sandbox.ts";

const TYPED = ["typescript", "corvid", "cyrus"];
const DYNAMIC = ["tya", "rim"];

function member(dir, { name, language, source, dependencies = [] }) {
  const entry = `src/main.${EXTENSIONS[language]}`;
  const heading = `[package]\nname = "${name}"\nversion = "1.0.0"\nentry = "${entry}"\n`;
  return {
    [`${dir}/pkg.toml`]: `${heading}[dependencies]\n${dependencies.join("\n")}\n`,
    [`${dir}/${entry}`]: source,
  };
}

/** A workspace of the five programs, which ask for each library by `range`. */
function workspace(root, range) {
  const dependencies = [
    ...["@stdlib/io", "@stdlib/json"].map((name) => `"${name}" = "1.0.0"`),
    ...["ledger", ...LANGUAGES.map((each) => `@five/${each}`)].map((name) => `"${name}" = ${range}`),
  ];
  const programs = LANGUAGES.map((language) =>
    member(`${root}/apps/${language}`, {
      name: `in-${language}`,
      language,
      source: PROGRAMS[language],
      dependencies,
    }),
  );
  return Object.assign(
    { [`${root}/pkg.toml`]: '[workspace]\nmembers = ["apps/*", "libs/*"]\n' },
    ...programs,
  );
}

describe("five libraries and five programs", () => {
  let box: Sandbox;

  beforeAll(async () => {
    box = new Sandbox(workspace("local", "{ workspace = true }"));
    for (const language of LANGUAGES) {
      box.write(
        member(`local/libs/${language}`, {
          name: `@five/${language}`,
          language,
          source: LIBRARIES[language],
        }),
      );
    }
    for (const [file, content] of Object.entries(NPM_PACKAGE))
      box.write({ [`local/libs/ledger/${file}`]: content });
    await box.ok("build", { cwd: "local" });
  });
  afterAll(() => box.dispose());

  test.each(LANGUAGES)("%s imports each language, and npm's, in a workspace", async (language) => {
    expect((await box.ok("run", { cwd: `local/apps/${language}` })).stdout).toBe(OUTPUT);
  });

  test("each does so through the registry too", async () => {
    const registry = await startRegistry(box);
    const { env } = registry;
    await box.ok(["publish", "--filter", "@five/*", "--filter", "ledger"], { cwd: "local", env });
    box.write(workspace("remote", '"1.0.0"'));
    await box.ok("install", { cwd: "remote", env });
    await registry.stop();
    for (const language of LANGUAGES) {
      expect((await box.ok("run", { cwd: `remote/apps/${language}`, env })).stdout, language).toBe(OUTPUT);
    }
  });

  test("private names are refused from each, and so are wrong types where both sides have types", async () => {
    const cases = LANGUAGES.flatMap((language) =>
      LANGUAGES.flatMap((library) => {
        const secret = library === "tya" && language !== "rim" ? "_secret" : "secret";
        const calls = [{ kind: "private", name: secret, argument: "" }];
        if (TYPED.includes(language) && TYPED.includes(library))
          calls.push({ kind: "wrong", name: "half", argument: '"x"' });
        return calls.map((call) => ({
          file: `apps/${language}/src/${call.kind}_${library}.${EXTENSIONS[language]}`,
          source: programCalling(language, library, call),
          message: call.kind === "private" ? /secret/ : /type-mismatch|not assignable/,
        }));
      }),
    );
    for (const { file, source } of cases) box.write({ [`local/${file}`]: source });
    const { code, stderr } = await box.pkg("check", { cwd: "local" });
    for (const { file } of cases) box.remove(`local/${file}`);

    expect(code).toBe(1);
    const errors = stderr.split(/^(?=error\[)/m);
    for (const { file, message } of cases) {
      const headlines = errors
        .filter((error) => error.includes(`--> ${file}:`))
        .map((error) => error.split("\n")[0]);
      expect.soft(headlines, file).toEqual([expect.stringMatching(message)]);
    }
  });

  test.each(DYNAMIC.flatMap((language) => TYPED.map((library) => [language, library])))(
    "a wrong value from %s is stopped where it enters %s",
    async (language, library) => {
      const [cwd, file] = [`local/apps/${language}`, `wrong.${EXTENSIONS[language]}`];
      box.write({ [`${cwd}/${file}`]: programCalling(language, library, { name: "half", argument: '"x"' }) });
      const { code, stderr } = await box.pkg(["run", file], { cwd });
      expect(code).toBe(1);
      expect(stderr).toMatch(/the argument `n` of `half` should be \w+, but is "x"\n +--> wrong\./);
    },
  );
});

test("the parcels example passes its tests, and prices its sheet", async () => {
  const box = sandbox();
  copyExample(box, "parcels");
  const tested = await box.ok("test", { cwd: "parcels" });
  expect((tested.stdout + tested.stderr).match(/ok +src\/\S+\.(tya|rim|cyr|cor) /g)).toHaveLength(5);
  const { stdout } = await box.ok("run src/main.ts orders.txt", { cwd: "parcels/apps/dispatch" });
  expect(stdout.split("\n")).toEqual([
    expect.stringMatching(/^DE\d{8}-\d +Corner Bakery +€4\.50$/),
    expect.stringMatching(/^FR\d{8}-\d +Harbour Books +€13\.50$/),
    expect.stringMatching(/^NZ\d{8}-\d +Hill Observatory +€26\.00$/),
    "not sent: Piano Workshop: a parcel may weigh at most 30 kg",
    "total €44.00",
    "",
  ]);
});

test("a new Rim project runs and has a test, which can fail", async () => {
  const box = sandbox();
  await box.ok("init --lang rim");
  expect((await box.ok("run")).stdout).toBe("Hello, world!\n");
  box.write({ "src/main/greeting.rim": 'val greet name = "Hi"\n' });
  const { code, stderr } = await box.pkg("test src/main.rim");
  expect([code, stderr]).toEqual([1, expect.stringMatching(/src\/main\.rim:9:13[\s\S]*left: +"Hi"/)]);
});

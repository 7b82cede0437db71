import { expect, test } from "vitest";
import { CODES } from "../src/index.ts";

test("no code stands in two areas", () => {
  const codes = Object.values(CODES).flatMap((area) => Object.keys(area));
  expect(codes.filter((code, index) => codes.indexOf(code) !== index)).toEqual([]);
});

// After adding a code: npx vitest run packages/diagnostics --update
test("the manual lists every code with its meaning", async () => {
  const areas = Object.entries(CODES).map(([title, codes]) => {
    const rows = Object.entries(codes).map(
      ([code, meaning]) => `| \`${code}\` | ${meaning.replaceAll("|", "\\|")} |`,
    );
    return [`## ${title}`, "", "| Code | Meaning |", "|---|---|", ...rows].join("\n");
  });
  const introduction = [
    "An error or a warning starts with its code, as in `error[module-not-found]`, and `--json` gives it as `code`.",
    "A code keeps its meaning in every later release.",
  ].join("\n");
  await expect(`${["# Error codes", introduction, ...areas].join("\n\n")}\n`).toMatchFileSnapshot(
    "../../../docs/errors.md",
  );
});

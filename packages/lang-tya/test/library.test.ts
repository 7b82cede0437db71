import { expect, test } from "vitest";
import { BUILTINS, CORE_ENTRY, STANDARD_MODULES } from "../src/library.ts";

const entryNamed = (name) => import(`../../runtime/src/entries/${name}.ts`);

test("each standard module has the members that the checker expects", async () => {
  for (const { entry, members } of STANDARD_MODULES.values()) {
    const support = await entryNamed(entry);
    expect(Object.keys(support.members ?? support.membersOver({}, "")).sort()).toEqual(members.toSorted());
  }
});

test("each built-in is a function of the run-time support", async () => {
  for (const { name, entry, member } of BUILTINS.values()) {
    const support = await entryNamed(entry);
    expect((entry === CORE_ENTRY ? support : support.functions)[member], name).toBeTypeOf("function");
  }
});

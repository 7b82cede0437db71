import { expect, test } from "vitest";
import { problems } from "./support/program.ts";

const bank = `
  public effect payout:
      trust: human_required
  public tool wire(to: String) -> Int uses payout
  public tool peek(to: String) -> Int dangerous
  public type Account:
      id: String
  extend Account:
      public tool close(account: Account) -> Int dangerous
  public agent wire_approved(to: String) -> Int:
      approve Wire(to)
      wire(to)`;

const modules = {
  bank,
  "@acme/bank": bank,
  other: "public tool wire(to: String) -> Int dangerous",
  relay: "public import bank use { wire as send, Wire as Go, Account }",
  chain: "public import relay",
  unlabelled: 'public import "@acme/bank" use { wire }',
  swapped: "public import bank use { Peek as Wire, peek, wire }",
};

const program = (imports, body) => ({
  ...modules,
  main: `${imports}\nagent main(flag: Bool):\n    ${body.join("\n    ")}\n`,
});

test.each([
  ["no approve", "import bank", ['bank.wire("x")']],
  ["an alias of the module", "import bank as b", ['b.wire("x")']],
  ["an alias of the tool", "import bank use { wire as harmless }", ['harmless("x")']],
  [
    "the alias as the label",
    "import bank use { wire as harmless }",
    ['approve Harmless("x")', 'harmless("x")'],
  ],
  ["a renaming re-export", "import relay", ['relay.send("x")']],
  ["a chain of re-exports", "import chain use { send }", ['send("x")']],
  ["another package", 'import "@acme/bank" as bank', ['bank.wire("x")']],
  ["a re-export from another package", "import unlabelled", ['unlabelled.wire("x")']],
  ["another tool's label", "import bank", ['approve bank.Peek("x")', 'bank.wire("x")']],
  [
    "another tool's label, renamed",
    "import bank use { Peek as Wire, wire }",
    ['approve Wire("x")', 'wire("x")'],
  ],
  ["a label swapped by a re-export", "import swapped", ['approve swapped.Wire("x")', 'swapped.wire("x")']],
  [
    "a namesake in another module",
    "import bank\nimport other",
    ['approve other.Wire("x")', 'bank.wire("x")'],
  ],
  [
    "a local namesake",
    "import bank\ntool wire(to: String) dangerous",
    ['approve Wire("x")', 'bank.wire("x")'],
  ],
  ["too few arguments", "import bank", ["approve bank.Wire()", 'bank.wire("x")']],
  ["approving afterwards", "import bank", ['bank.wire("x")', 'approve bank.Wire("x")']],
  ["a call in the approve itself", "import bank", ['approve bank.Wire(bank.wire("x"))']],
  ["a branch", "import bank", ['if flag: approve bank.Wire("x")', 'bank.wire("x")']],
  [
    "both branches",
    "import bank",
    ['if flag: approve bank.Wire("x")', 'else: approve bank.Wire("x")', 'bank.wire("x")'],
  ],
  ["the other branch", "import bank", ['if flag: approve bank.Wire("x")', 'else: bank.wire("x")']],
  ["a loop", "import bank", ['while flag: approve bank.Wire("x")', 'bank.wire("x")']],
  [
    "an arm",
    "import bank",
    ["match flag:", '    true -> approve bank.Wire("x")', '    false -> bank.wire("x")'],
  ],
  ["a guard", "import bank", ["match flag:", '    _ if bank.wire("x") > 0 -> 1', "    _ -> 2"]],
  ["a callee", 'import bank\nagent helper(): bank.wire("x")', ['approve bank.Wire("x")', "helper()"]],
  ["a callee's approve", "import bank", ['bank.wire_approved("x")', 'bank.wire("x")']],
  ["a lambda", "import bank", ['["x"].map(fn (to) -> bank.wire(to))']],
  ["a lambda that escapes", "import bank", ['approve bank.Wire("x")', "fn (to: String) -> bank.wire(to)"]],
  [
    "a lambda that is stored",
    "import bank",
    ['approve bank.Wire("x")', "all = [fn () -> 0]", 'all.append(fn () -> bank.wire("x"))'],
  ],
  ["an approve in a lambda", "import bank", ['f = fn (): approve bank.Wire("x")', 'bank.wire("x")']],
  ["a try", "import bank", ['try bank.wire("x") else 0']],
  ["a wrapping tool", 'import bank\ntool wrapper(): bank.wire("x")', ["wrapper()"]],
  ["a prompt's text", 'import bank\nprompt say() -> String: bank.wire("x").to_string()', ["say()"]],
  ["an imported effect", "import bank use { payout }\ntool own() -> Int uses payout", ["own()"]],
  ["a method", "import relay use { Account }", ['Account("a").close()']],
  ["a method by its type", "import bank use { Account }", ['Account.close(Account("a"))']],
  ["a mock", 'import bank\nmock bank.wire(to: String) -> Int: 0\ntest t: bank.wire("x")', ["0"]],
])("%s does not approve the call", (_, imports, body) => {
  const errors = problems(program(imports, body)).filter((line) => !line.includes("warning"));
  expect(errors).toEqual([expect.stringMatching(/approval-missing: `\w+` needs approval/)]);
});

test.each([
  ["a variable", ["f = bank.wire"]],
  ["a variable, after an approve", ['approve bank.Wire("x")', "f = bank.wire"]],
  ["an argument", ['["x"].map(bank.wire)']],
  ["a list", ['[bank.wire][0]("x")']],
  ["a result", ["return bank.wire"]],
  ["a dynamic value", ["f: Dynamic = bank.wire"]],
  ["the host", ["@host.call(bank.wire)"]],
  ["a method", ["f = bank.Account.close"]],
])("the tool cannot escape through %s", (_, body) => {
  expect(problems(program("import bank", body))).toEqual([expect.stringContaining("approval-escapes")]);
});

test("the module cannot be made a value, to reach the tool dynamically", () => {
  expect(problems(program("import bank", ["all: Dynamic = bank", 'all.wire("x")']))).toEqual([
    expect.stringContaining("`bank` is a module, not a value"),
  ]);
});

test("the host function behind a protected tool cannot be called around it", () => {
  const main = 'tool wire(to: String) dangerous\nagent main(): @host.wire("x")';
  expect(problems(main)).toEqual([expect.stringMatching(/^2 approval-escapes/)]);
});

test.each([
  ["a qualified label", "import bank", ['approve bank.Wire("x")', 'bank.wire("x")', 'bank.wire("y")']],
  ["a bare label", "import bank", ['approve Wire("x")', 'bank.wire("x")']],
  ["the original name of an alias", "import bank use { wire as send }", ['approve Wire("x")', 'send("x")']],
  ["a renamed label", "import chain use { send, Go }", ['approve Go("x")', 'send("x")']],
  ["a label by another route", "import bank\nimport chain", ['approve bank.Wire("x")', 'chain.send("x")']],
  [
    "a label that the re-export left out",
    "import unlabelled",
    ['approve unlabelled.Wire("x")', 'unlabelled.wire("x")'],
  ],
  [
    "an enclosing block",
    "import bank",
    ['approve bank.Wire("x")', "while flag:", '    if flag: bank.wire("x")'],
  ],
  [
    "a lambda that is called at once",
    "import bank",
    ['approve bank.Wire("x")', '["x"].map(fn (to) -> bank.wire(to))'],
  ],
  [
    "a method's label",
    "import bank",
    ['account = bank.Account("a")', "approve Close(account)", "account.close()"],
  ],
  ["an agent that approves", "import bank", ['bank.wire_approved("x")']],
])("%s approves the call", (_, imports, body) => {
  expect(problems(program(imports, body))).toEqual([]);
});

test("the error says what was wrong, and what to write", () => {
  expect(problems(program("import bank as b", ['if flag: approve b.Wire("x")', 'b.wire("x")']))).toEqual([
    "4 approval-missing: `wire` needs approval, but no `approve` covers this call | an earlier `approve` ended with its block" +
      " | put `approve b.Wire(to)` before the call, in the same block or one around it",
  ]);
});

test("a label cannot be re-exported without its tool", () => {
  const main = "public import other use { Wire }\npublic import bank use { wire }";
  expect(problems({ ...modules, main })).toEqual([
    expect.stringContaining("1 invalid-declaration: the label `Wire`"),
  ]);
});

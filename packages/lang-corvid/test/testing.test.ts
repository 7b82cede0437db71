import { expect, test } from "vitest";
import { compile, load } from "./support/program.ts";

const bank = `
  effect fee:
      cost: $0.10
  public tool balance(id: String) -> Int uses fee
  public tool wire(cents: Int) -> Int dangerous uses fee
  public agent empty(id: String) -> Int:
      cents = balance(id)
      approve Wire(cents)
      wire(cents)`;

const main = `
  import bank
  mock bank.balance(id: String) -> Int: opening()
  mock bank.wire(cents: Int) -> Int: cents - 1
  fixture opening() -> Int: 50
  public agent real() -> Int: bank.balance("a")
  test passes:
      assert bank.empty("a") == 49
      assert called bank.balance before bank.wire
      assert approved Wire
      assert cost <= $0.20
  test "compares values":
      assert [Some(1.0)] == [None]
  test plain:
      assert "abc".contains("z")
  test starts_afresh:
      assert called bank.wire
  test propagates:
      "x".parse_int()?`;

test("tests run with their mocks, and say what failed", async () => {
  const module = await load({ main, bank }, { testing: true, host: "export const balance = () => 7;" });
  const outcomes = [];
  for (const { name, line, run } of module.$tests) {
    outcomes.push([
      name,
      line,
      await run().then(
        () => "ok",
        (error) => error.message,
      ),
    ]);
  }
  expect(outcomes).toEqual([
    ["passes", 6, "ok"],
    ["compares values", 11, "assertion failed: [Some(1.0)] == [None]\n  left:  [Some(1.0)]\n  right: [None]"],
    ["plain", 13, 'assertion failed: "abc".contains("z")'],
    ["starts_afresh", 15, "assertion failed: called bank.wire"],
    ["propagates", 17, '`?` ended the test with Err("\\"x\\" is not an integer")'],
  ]);
  expect(await module.real()).toBe(7);
});

test("outside `pkg test`, no test, mock or fixture is in the output", () => {
  expect(compile({ main, bank }).code).not.toMatch(/\$tests|opening|mock|assertion/i);
});

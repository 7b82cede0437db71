import { afterAll, beforeAll, expect, test } from "vitest";
import { startRegistry } from "./support/registry.ts";
import { Sandbox } from "./support/sandbox.ts";

const manifest = (name) => `[package]\nname = "${name}"\nversion = "1.0.0"\nentry = "src/main.cor"\n`;

const box = new Sandbox({
  "bank/pkg.toml": manifest("@acme/bank"),
  "bank/host.js": "export const wire = (cents) => `wired ${cents}`;\nexport const close = () => true;\n",
  "bank/src/main.cor": `public effect payout:
    cost: $0.40
    trust: human_required

public type Account:
    cents: Int

extend Account:
    public fn dollars(account: Account) -> Int: account.cents / 100
    public tool close(account: Account) -> Bool dangerous

public tool wire(cents: Int) -> String uses payout

public(package) fn master_key() -> Int: 7

public agent pay_small(cents: Int) -> String:
    approve Wire(cents.min(500))
    wire(cents.min(500))
`,
  "relay/pkg.toml": manifest("@acme/relay"),
  "relay/src/main.cor": 'public import "@acme/bank" use { wire as send, Wire, Account, pay_small }\n',
  "app/pkg.toml": manifest("app"),
  "app/src/main.cor": "agent main(): 1\n",
});

beforeAll(async () => {
  const { env } = await startRegistry(box);
  await box.ok("publish", { cwd: "bank", env });
  await box.ok("add @acme/bank", { cwd: "relay", env });
  await box.ok("publish", { cwd: "relay", env });
  await box.ok("add @acme/relay @acme/bank", { cwd: "app", env });
});

afterAll(() => box.dispose());

function attempt(command, file, source) {
  box.write({ [`app/src/${file}`]: source });
  return box.pkg(`${command} src/${file}`, { cwd: "app" });
}

const IMPORTS = 'import "@acme/relay" as relay\nimport "@acme/bank" as bank\n';

test("an approved call runs the published tool, through a second published package", async () => {
  const body = `agent main():
    account = relay.Account(300)
    approve bank.Wire(1)
    approve Close(account)
    relay.send(account.dollars()) + " " + account.close().to_string()
`;
  expect(await attempt("run", "approved.cor", IMPORTS + body)).toMatchObject({
    stdout: "wired 3 true\n",
    stderr: "",
  });
});

test("approvals, visibility and budgets hold for packages from the registry", async () => {
  const body = `agent direct(): bank.wire(1)
agent relayed(): relay.send(1)
agent method(): relay.Account(1).close()
agent laundered(): [1].map(relay.send)
agent hidden(): bank.master_key()
@budget($0.75)
agent spender(): relay.pay_small(1) + relay.pay_small(2)
`;
  const { code, stderr } = await attempt("check", "bypass.cor", IMPORTS + body);
  expect(code).toBe(1);
  expect(
    [...stderr.matchAll(/error\[(.+)\].*\n.*bypass\.cor:(\d+)/g)].map(([, name, line]) => `${line} ${name}`),
  ).toEqual([
    "3 approval-missing",
    "4 approval-missing",
    "5 approval-missing",
    "6 approval-escapes",
    "7 not-exported",
    "8 bound-exceeded",
  ]);
});

test("a mock replaces a tool inside the package that declares it", async () => {
  const body =
    'mock bank.wire(cents: Int) -> String: "mocked"\ntest pays:\n    assert relay.pay_small(1) == "mocked"\n';
  expect((await attempt("test", "mocked.cor", IMPORTS + body)).code).toBe(0);
});

test("TypeScript can call the agent that approves, and cannot import the tool", async () => {
  const allowed = 'import { pay_small } from "@acme/relay";\nconsole.log(await pay_small(900));\n';
  expect((await attempt("run", "allowed.ts", allowed)).stdout).toBe("wired 500\n");
  const named = await attempt("check", "named.ts", 'import { send } from "@acme/relay";\nawait send(1);\n');
  expect(named.stderr).toContain("`send` needs approval");
  const reflected =
    'import * as bank from "@acme/bank";\nconsole.log(["wire", "master_key"].filter((name) => name in bank));\n';
  expect((await attempt("run", "reflected.js", reflected)).stdout).toBe("[]\n");
});

import { stringOf } from "@pkg/data";
import { DiagnosticError } from "@pkg/diagnostics";
import { saveToken } from "@pkg/manifest";
import { oneLine } from "../../columns.ts";
import { defineCommand, ExitCode } from "../../command.ts";
import { jsonOf } from "./answers.ts";
import { ask } from "./prompt.ts";
import { ACCOUNT_OPTIONS, checkNamed, type Session, withSession } from "./session.ts";

interface Login {
  readonly user: string;
  readonly token: string;
}

export const command = defineCommand({
  usage: "  (asks for a user name and password, or reads them from standard input)",
  example: "pkg login --registry https://packages.example.com",
  options: {
    ...ACCOUNT_OPTIONS,
    user: { value: "NAME", help: "The user name" },
    "with-token": { help: "Give a token in place of a user name and password" },
  },
  run: (invocation) =>
    withSession(invocation, async (session) => {
      const { options, out } = invocation;
      const registry = session.registryFor(options.scope);
      checkNamed(registry);
      out.status(`logging in to ${registry.url}`);
      const { user, token } = options["with-token"]
        ? await withToken(session, registry.url)
        : await withPassword(session, registry.url, options.user);
      saveToken(session.settings.home, registry.url, token);
      out.result({ registry: registry.url, user }, `logged in as ${oneLine(user)}`);
      return ExitCode.Ok;
    }),
});

async function withPassword(session: Session, registry: string, given: string | undefined): Promise<Login> {
  const secret = { label: "Password", secret: true };
  const [user = "", password = ""] =
    given === undefined ? await ask([{ label: "User name" }, secret]) : [given, ...(await ask([secret]))];
  const response = await session.send({
    url: new URL(`./-/user/org.couchdb.user:${encodeURIComponent(user)}`, registry),
    method: "PUT",
    body: { _id: `org.couchdb.user:${user}`, name: user, password, type: "user", roles: [] },
    authorization: false,
    purpose: `log ${user} in`,
  });
  const token = stringOf(jsonOf(response).token);
  if (token) return { user, token };
  throw new DiagnosticError({
    code: "login-failed",
    message: `${registry} gave no token`,
    hint: "make one in the way that this registry offers, then run `pkg login --with-token`",
  });
}

async function withToken(session: Session, registry: string): Promise<Login> {
  const [token = ""] = (await ask([{ label: "Token", secret: true }])).map((answer) => answer.trim());
  return { user: await session.userAt(registry, `Bearer ${token}`), token };
}

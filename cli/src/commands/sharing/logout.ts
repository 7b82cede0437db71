import { type Diagnostic, DiagnosticError } from "@pkg/diagnostics";
import { loadSettings, removeToken } from "@pkg/manifest";
import { defineCommand, ExitCode } from "../../command.ts";
import { ACCOUNT_OPTIONS, type Session, withSession } from "./session.ts";

export const command = defineCommand({
  usage: "",
  example: "pkg logout",
  options: ACCOUNT_OPTIONS,
  run: (invocation) =>
    withSession(invocation, async (session) => {
      const { options, cwd, env, out } = invocation;
      const { url } = session.registryFor(options.scope);
      // Only the token that `pkg login` saved is this command's to revoke, and PKG_TOKEN would hide it.
      const saved = loadSettings({ cwd, env: { ...env, PKG_TOKEN: undefined } }).credentialsFor(url);
      if (!removeToken(session.settings.home, url) || !saved) {
        out.result({ registry: url, removed: false, revoked: false }, `no login to ${url} is saved`);
        return ExitCode.Ok;
      }
      const warnings = await revoke(session, url, saved.authorization);
      out.report(warnings);
      out.result({ registry: url, removed: true, revoked: warnings.length === 0 }, `logged out of ${url}`);
      return ExitCode.Ok;
    }),
});

/** The token is forgotten either way, so a failure is only a warning. */
async function revoke(session: Session, registry: string, authorization: string): Promise<Diagnostic[]> {
  const token = authorization.replace(/^Bearer /, "");
  const url = new URL(`./-/user/token/${encodeURIComponent(token)}`, registry);
  let cause: string;
  try {
    const { status } = await session.client.request({ url, method: "DELETE", authorization });
    // A token that the registry no longer knows is as good as revoked.
    if (status < 300 || status === 401) return [];
    cause = `it answered ${status}`;
  } catch (error) {
    if (!(error instanceof DiagnosticError)) throw error;
    cause = error.message.replace(encodeURIComponent(token), "…");
  }
  const message = "the token is forgotten here, but the registry did not revoke it";
  return [
    { code: "logout-not-revoked", severity: "warning", message, cause, hint: "revoke it with `npm token`" },
  ];
}

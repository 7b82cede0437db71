import { objectOf } from "@pkg/data";
import type { FastifyInstance, FastifyReply, FastifyRequest } from "fastify";
import { checkPassword } from "../accounts/login.ts";
import { createToken, revokeToken } from "../accounts/tokens.ts";
import { actorOf } from "../http/auth.ts";
import type { Context } from "../http/context.ts";
import { explainFailure } from "../http/errors.ts";
import { textOf } from "../json.ts";
import { refusal } from "../refusal.ts";
import { HOUR, SECOND } from "../units.ts";
import { html } from "./html.ts";
import type { Page, Visit } from "./layout.ts";
import { sendPage, sentence, visitOf } from "./send.ts";

const COOKIE = "pkg_session";
const LIFETIME = 12 * HOUR;
const ANYONE = { config: { allow: "anyone" } } as const;

/** A session is a read-only token in a cookie. Only the pages look at it, so it can change nothing. */
export function sessionToken(request: FastifyRequest): string | undefined {
  return new RegExp(`(?:^|; *)${COOKIE}=(\\w+)`).exec(request.headers.cookie ?? "")?.[1];
}

export function sessionRoutes(app: FastifyInstance, { db, options }: Context): void {
  app.addContentTypeParser<string>(
    "application/x-www-form-urlencoded",
    { parseAs: "string" },
    (_request, body, done) => done(null, Object.fromEntries(new URLSearchParams(body))),
  );

  app.get("/-/web/login", ANYONE, async (request, reply) => {
    const visit = { ...visitOf(request, options), path: localPath(objectOf(request.query).next) };
    return sendPage(reply, visit, loginPage(visit));
  });

  app.post("/-/web/login", ANYONE, async (request, reply) => {
    const form = objectOf(request.body);
    const visit = { ...visitOf(request, options), path: localPath(form.next) };
    const actor = actorOf(request, textOf(form.user, 100).trim());
    checkSameOrigin(request, visit);
    try {
      await checkPassword(db, actor, textOf(form.password));
    } catch (error) {
      const { status, message } = explainFailure(error, request);
      return sendPage(reply.code(status), visit, loginPage(visit, sentence(message)));
    }
    const wanted = { user: actor.name, readOnly: true, label: "browser", lifetime: LIFETIME };
    const { token } = await createToken(db, actor, wanted);
    return setCookie(reply, visit, token).redirect(visit.root + visit.path, 303);
  });

  app.post("/-/web/logout", ANYONE, async (request, reply) => {
    const visit = visitOf(request, options);
    checkSameOrigin(request, visit);
    if (request.caller) await revokeToken(db, actorOf(request), { key: request.caller.id });
    return setCookie(reply, visit, "").redirect(`${visit.root}/`, 303);
  });
}

export function loginPage({ root, path }: Visit, problem?: string): Page {
  const body = html`<form class="login" method="post" action="${root}/-/web/login">
    <h1>Sign in</h1>
    ${problem && html`<p class="notice danger" role="alert">${problem}</p>`}
    <input type="hidden" name="next" value="${path}">
    <label>User name <input name="user" autocomplete="username" autocapitalize="none" required autofocus></label>
    <label>Password <input name="password" type="password" autocomplete="current-password" required></label>
    <button>Sign in</button>
  </form>`;
  return { title: "Sign in", body };
}

/** Never another site, which `//host` and `/\host` would be. */
function localPath(value: unknown): string {
  const path = textOf(value, 1000);
  return /^\/(?![/\\])[!-~]*$/.test(path) && !path.startsWith("/-/web/log") ? path : "/";
}

function checkSameOrigin({ headers }: FastifyRequest, { baseUrl }: Visit): void {
  const site = headers["sec-fetch-site"];
  const origin = new URL(baseUrl).origin;
  if (site === undefined ? (headers.origin ?? origin) === origin : site === "same-origin") return;
  throw refusal("not-permitted", "this form was sent from another site");
}

function setCookie(reply: FastifyReply, { baseUrl, root }: Visit, token: string): FastifyReply {
  const attributes = [
    `Path=${root}/`,
    `Max-Age=${token === "" ? 0 : LIFETIME / SECOND}`,
    "HttpOnly",
    "SameSite=Lax",
  ];
  if (baseUrl.startsWith("https:")) attributes.push("Secure");
  return reply.header("set-cookie", [`${COOKIE}=${token}`, ...attributes].join("; "));
}

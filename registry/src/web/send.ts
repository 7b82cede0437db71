import type { FastifyReply, FastifyRequest } from "fastify";
import { baseUrlOf } from "../http/urls.ts";
import type { ServerOptions } from "../options.ts";
import { layout, type Page, type Visit } from "./layout.ts";

const HEADERS = {
  "content-type": "text/html; charset=utf-8",
  // The pages have no script at all, and load nothing from elsewhere.
  "content-security-policy": [
    "default-src 'none'",
    "style-src 'self'",
    "img-src 'self'",
    "form-action 'self'",
    "base-uri 'none'",
    "frame-ancestors 'none'",
  ].join("; "),
  "x-content-type-options": "nosniff",
  "referrer-policy": "same-origin",
  "cache-control": "private, no-cache",
};

export function visitOf(request: FastifyRequest, options: ServerOptions): Visit {
  const baseUrl = baseUrlOf(request, options);
  const root = new URL(baseUrl).pathname.replace(/\/$/, "");
  return { baseUrl, root, user: request.caller?.user, path: request.originalUrl };
}

export function sendPage(reply: FastifyReply, visit: Visit, page: Page): FastifyReply {
  return reply.headers(HEADERS).send(layout(visit, page).markup);
}

/** A message for a terminal, as a sentence for a page. */
export function sentence(message: string): string {
  return `${message.charAt(0).toUpperCase()}${message.slice(1).replaceAll("`", "")}.`;
}

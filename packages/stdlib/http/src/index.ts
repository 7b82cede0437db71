export { del as delete, get, patch, post, put, request } from "./client/index.ts";
export type { RequestOptions, Response } from "./client/model.ts";
export type { HttpError, Int, Result } from "./result.ts";
export { type CookieOptions, cookies, withCookie, withoutCookie } from "./server/cookies.ts";
export { bodyText, type Form, form, type UploadedFile } from "./server/form.ts";
export type {
  Handler,
  Listener,
  ListenOptions,
  Middleware,
  Next,
  Reply,
  Request,
  RunOptions,
} from "./server/model.ts";
export { escapeHtml, html, json, redirect, reply, text, withHeader } from "./server/replies.ts";
export { Server } from "./server/server.ts";

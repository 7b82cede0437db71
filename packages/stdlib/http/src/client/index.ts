import type { HttpError, Result } from "../result.ts";
import type { RequestOptions, Response } from "./model.ts";

/**
 * Sends a request and reads the whole response. Any status is a success; an error means that none came.
 * @effects net
 */
export async function request(
  method: string,
  url: string,
  options?: RequestOptions,
): Promise<Result<Response, HttpError>> {
  const { send } = await import("./send.ts");
  return send(method, url, options ?? {});
}

/**
 * Sends a GET request.
 * @effects net
 */
export function get(url: string, options?: RequestOptions): Promise<Result<Response, HttpError>> {
  return request("GET", url, options);
}

/**
 * Sends a POST request.
 * @effects net
 */
export function post(
  url: string,
  body: string | Uint8Array,
  options?: RequestOptions,
): Promise<Result<Response, HttpError>> {
  return request("POST", url, { ...options, body });
}

/**
 * Sends a PUT request.
 * @effects net
 */
export function put(
  url: string,
  body: string | Uint8Array,
  options?: RequestOptions,
): Promise<Result<Response, HttpError>> {
  return request("PUT", url, { ...options, body });
}

/**
 * Sends a PATCH request.
 * @effects net
 */
export function patch(
  url: string,
  body: string | Uint8Array,
  options?: RequestOptions,
): Promise<Result<Response, HttpError>> {
  return request("PATCH", url, { ...options, body });
}

/**
 * Sends a DELETE request.
 * @effects net
 */
export function del(url: string, options?: RequestOptions): Promise<Result<Response, HttpError>> {
  return request("DELETE", url, options);
}

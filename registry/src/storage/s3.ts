import { Readable } from "node:stream";
import { DiagnosticError } from "@pkg/diagnostics";
import { AwsClient } from "aws4fetch";
import { reasonOf } from "../refusal.ts";
import { MINUTE, SECOND } from "../units.ts";
import type { Storage, StoredObject } from "./storage.ts";

const ATTEMPTS = 3;
const TRANSFER_TIMEOUT = 10 * MINUTE;
const CHECK_TIMEOUT = 5 * SECOND;

/** Any server of the S3 protocol, set up by the variables that AWS's own tools read. */
export class S3Storage implements Storage {
  readonly #client: AwsClient;
  readonly #bucketUrl: string;
  readonly #prefix: string;

  /** `location` is `s3://BUCKET` or `s3://BUCKET/PREFIX`. */
  constructor(location: URL, env: NodeJS.ProcessEnv) {
    const { AWS_ACCESS_KEY_ID: accessKeyId, AWS_SECRET_ACCESS_KEY: secretAccessKey } = env;
    if (!accessKeyId || !secretAccessKey) {
      throw new DiagnosticError({
        code: "server-storage",
        message: `there are no credentials for s3://${location.host}`,
        hint: "set AWS_ACCESS_KEY_ID and AWS_SECRET_ACCESS_KEY",
      });
    }
    const region = env.AWS_REGION || env.AWS_DEFAULT_REGION || "us-east-1";
    const endpoint = env.AWS_ENDPOINT_URL_S3 || env.AWS_ENDPOINT_URL;
    const sessionToken = env.AWS_SESSION_TOKEN;
    this.#client = new AwsClient({ accessKeyId, secretAccessKey, sessionToken, region, service: "s3" });
    this.#bucketUrl = endpoint
      ? `${endpoint.replace(/\/+$/, "")}/${location.host}`
      : `https://${location.host}.s3.${region}.amazonaws.com`;
    this.#prefix = location.pathname.replace(/\/+$/, "");
  }

  async write(key: string, content: Uint8Array | Blob): Promise<void> {
    await this.#expectSuccess(await this.#send("PUT", this.#urlOf(key), content));
  }

  async read(key: string): Promise<StoredObject | undefined> {
    const response = await this.#send("GET", this.#urlOf(key));
    if (response.ok && response.body) {
      return {
        size: Number(response.headers.get("content-length")),
        stream: Readable.fromWeb(response.body),
      };
    }
    const answer = await response.text();
    if (response.status === 404 && !answer.includes("NoSuchBucket")) return undefined;
    throw this.#refused(response, answer);
  }

  async remove(key: string): Promise<void> {
    await this.#expectSuccess(await this.#send("DELETE", this.#urlOf(key)));
  }

  async check(): Promise<void> {
    await this.#expectSuccess(await this.#send("HEAD", this.#bucketUrl));
  }

  #urlOf(key: string): string {
    return `${this.#bucketUrl}${this.#prefix}/${key}`;
  }

  /** Every request here can be repeated safely, and S3 expects its clients to do so after a 5xx. */
  async #send(method: string, url: string, body?: Uint8Array | Blob): Promise<Response> {
    for (let attempt = 1; ; attempt++) {
      try {
        const { headers } = await this.#client.sign(url, { method });
        const signal = AbortSignal.timeout(method === "HEAD" ? CHECK_TIMEOUT : TRANSFER_TIMEOUT);
        const response = await fetch(url, { method, headers, body, signal, redirect: "error" });
        if (response.status < 500 || attempt === ATTEMPTS) return response;
        await response.body?.cancel();
      } catch (error) {
        if (attempt === ATTEMPTS) throw this.#failure(reasonOf(error));
      }
      await new Promise((resolve) => setTimeout(resolve, 100 * attempt));
    }
  }

  async #expectSuccess(response: Response): Promise<void> {
    const answer = await response.text();
    if (!response.ok) throw this.#refused(response, answer);
  }

  #refused(response: Response, answer: string): DiagnosticError {
    const code = /<Code>(\w+)<\/Code>/.exec(answer)?.[1] ?? response.statusText;
    return this.#failure(`it answered ${response.status} ${code}`);
  }

  #failure(cause: string): DiagnosticError {
    return new DiagnosticError({
      code: "server-storage",
      message: "the registry cannot use its bucket",
      cause: `${this.#bucketUrl}: ${cause}`,
      hint: "check that the bucket exists, and the AWS_ variables for its endpoint, region and keys",
    });
  }
}

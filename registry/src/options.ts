import type { UpstreamOptions } from "./upstream/upstream.ts";

type LogLevel = "debug" | "info" | "warn" | "error" | "silent";

export interface ServerOptions {
  readonly host: string;
  /** 0 picks a free one. */
  readonly port: number;
  /** The address that clients use. Without it, each request's own `Host` is taken. */
  readonly publicUrl?: string;
  /** How many proxies stand in front, whose `X-Forwarded-` headers are believed. */
  readonly proxies: number;
  /** Whether even public packages need a token. */
  readonly requireLogin: boolean;
  readonly allowSignup: boolean;
  readonly maxTarballBytes: number;
  /** Of the build cache. */
  readonly maxCacheBytes: number;
  readonly upstream?: UpstreamOptions;
  /** Holds the standard library, one package a folder. */
  readonly stdlibDir: string;
  readonly logLevel: LogLevel;
}

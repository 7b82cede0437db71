import type { Int } from "./result.ts";

/**
 * The program's command-line arguments, without its own name.
 * @effects process
 */
export function args(): string[] {
  return process.argv.slice(2);
}

/**
 * An environment variable; nothing if it is not set.
 * @effects env
 */
export function env(name: string): string | null {
  const value = process.env[name];
  return typeof value === "string" ? value : null;
}

/**
 * A copy of all environment variables.
 * @effects env
 */
export function environment(): Record<string, string> {
  return { ...process.env } as Record<string, string>;
}

/**
 * The folder that relative paths start from.
 * @effects process
 */
export function currentDir(): string {
  return process.cwd();
}

/**
 * Ends the program at once with an exit code.
 * @effects process
 */
export function exit(code: Int): void {
  process.exit(code);
}

import { printable } from "@pkg/diagnostics";
import type { ProgressCounts, ProgressListener } from "@pkg/installer";
import { formatSize } from "@pkg/packer/size";

const FRAME_MS = 80;
const SPINNER = "⠋⠙⠹⠸⠼⠴⠦⠧⠇⠏";
const BAR_WIDTH = 20;
const ERASE_LINE = "\r\x1b[K";

export interface Terminal {
  readonly columns?: number;
  write(text: string): unknown;
}

/** One line that is redrawn in place. An install that is over before the first frame shows nothing. */
export class ProgressLine implements ProgressListener {
  readonly #terminal: Terminal;
  #counts: ProgressCounts | undefined;
  #timer: NodeJS.Timeout | undefined;
  #frame = 0;

  constructor(terminal: Terminal) {
    this.#terminal = terminal;
  }

  update(counts: ProgressCounts): void {
    this.#counts = counts;
    this.#timer ??= setInterval(() => this.#draw(), FRAME_MS).unref();
  }

  clear(): void {
    clearInterval(this.#timer);
    if (this.#frame > 0) this.#terminal.write(ERASE_LINE);
    this.#timer = undefined;
    this.#frame = 0;
  }

  #draw(): void {
    if (!this.#counts) return;
    const line = `${SPINNER[this.#frame++ % SPINNER.length]} ${describe(this.#counts)}`;
    // A line that wrapped could not be erased.
    this.#terminal.write(ERASE_LINE + line.slice(0, (this.#terminal.columns || 80) - 1));
  }
}

function describe({
  resolved,
  downloaded,
  downloadedBytes,
  placed,
  toPlace,
  script,
}: ProgressCounts): string {
  if (script !== undefined) return `Running ${printable(script)}`;
  const downloads = downloaded > 0 ? `, ${downloaded} downloaded (${formatSize(downloadedBytes)})` : "";
  if (toPlace === 0) return `Resolving: ${resolved} found${downloads}`;
  const bar = "█".repeat(Math.floor((BAR_WIDTH * placed) / toPlace)).padEnd(BAR_WIDTH, "░");
  return `Installing ${bar} ${placed}/${toPlace}${downloads}`;
}

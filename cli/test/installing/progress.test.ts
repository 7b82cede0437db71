import { expect, onTestFinished, test, vi } from "vitest";
import { ProgressLine } from "../../src/progress.ts";

test("one line follows the install, fits the terminal, and is erased at the end", () => {
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  const written = [];
  const line = new ProgressLine({ columns: 50, write: (text) => written.push(text) });
  const frame = (counts) => {
    line.update({ resolved: 0, downloaded: 0, downloadedBytes: 0, placed: 0, toPlace: 0, ...counts });
    vi.advanceTimersToNextTimer();
    return written.at(-1).replace("\r\x1b[K", "").slice(2);
  };
  expect(frame({ resolved: 7, downloaded: 2, downloadedBytes: 2048 })).toBe(
    "Resolving: 7 found, 2 downloaded (2 KiB)",
  );
  expect(frame({ placed: 1, toPlace: 4 })).toBe("Installing █████░░░░░░░░░░░░░░░ 1/4");
  expect(frame({ script: "x".repeat(99) })).toHaveLength(47);
  line.clear();
  vi.advanceTimersByTime(1000);
  expect(written.slice(3)).toEqual(["\r\x1b[K"]);
});

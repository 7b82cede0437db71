export interface ProgressCounts {
  /** Names whose metadata has arrived. */
  readonly resolved: number;
  readonly downloaded: number;
  readonly downloadedBytes: number;
  readonly placed: number;
  /** How many folders there are to make; 0 until that is known. */
  readonly toPlace: number;
  /** The script that is running, if one is. */
  readonly script: string | undefined;
}

export interface ProgressListener {
  /** Called very often: the listener decides when to draw. */
  update(counts: ProgressCounts): void;
  /** Something else is about to write to the terminal. */
  clear(): void;
}

/** What the installer needs from the program that it runs in. */
export interface InstallerHost {
  /** Holds a folder for each package of the standard library. */
  readonly stdlibDir: string;
  /** A script that calls `serveTasks`. */
  readonly workerPath: string;
  /** Starts pkg itself, to install what a git dependency needs for its build. */
  readonly selfCommand: readonly [program: string, ...args: string[]];
  readonly progress?: ProgressListener | undefined;
}

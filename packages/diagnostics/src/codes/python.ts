export const PYTHON_CODES = {
  "python-not-found": "No Python interpreter was found, or it did not start.",
  "python-module-not-found": "A Python module is not installed, or is not in the package's python/ folder.",
  "python-name-not-found": "A Python module has nothing by the name that was called.",
  "python-exception": "Python raised an exception, and the caller did not take it as a Result.",
  "python-mismatch": "A value cannot cross to Python, or what came back is not of the expected type.",
  "python-crashed": "The Python interpreter ended during a call.",
  "python-time-limit": "A Python call ran past `max_wall_time_seconds`.",
  "python-memory-limit": "Python needed more than `max_memory_mb`.",
  "python-sandbox": "The sandbox that [ffi.python] asks for cannot be enforced.",
} as const;

export const REPLAY_CODES = {
  "trace-unreadable": "A file given to `pkg replay` is missing, damaged, or not a trace.",
  "trace-unwritable": "The file given to `--record` cannot be written, or is something other than a trace.",
  "replay-diverged": "A replayed program did not make the calls that were recorded.",
} as const;

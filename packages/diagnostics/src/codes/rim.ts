export const RIM_CODES = {
  "rim-syntax": "Rim source does not follow the grammar.",
  "rim-limit": "Rim source is past a stated limit of size or nesting.",
  "evaluation-limit": "While running: a lazy evaluation went too deep, or on for too long.",
  "cannot-wait": "While running: a result needs an async function, and its caller does not wait.",
  "uncaught-throw": "While running: nothing caught what a Rim program threw.",
} as const;

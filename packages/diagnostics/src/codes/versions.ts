export const VERSION_CODES = {
  "bump-too-small": "A release changes its API by more than its version number allows.",
  "bump-unchecked": "A release could not be compared with the one before it.",
} as const;

export const GENERAL_CODES = {
  usage: "The command line is not one that pkg understands.",
  "file-encoding": "A file is not in UTF-8 or UTF-16.",
  "file-too-large": "A file is past the size that pkg reads.",
  "file-system": "The system refused to read or write a file.",
  "format-too-new": "A stored file was written by a later release of pkg.",
  internal: "A fault in pkg itself.",
} as const;

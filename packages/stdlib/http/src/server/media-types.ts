const TEXT: Readonly<Record<string, string>> = {
  ".css": "text/css",
  ".csv": "text/csv",
  ".htm": "text/html",
  ".html": "text/html",
  ".ics": "text/calendar",
  ".js": "text/javascript",
  ".md": "text/markdown",
  ".mjs": "text/javascript",
  ".txt": "text/plain",
  ".vtt": "text/vtt",
};

const OTHER: Readonly<Record<string, string>> = {
  ".atom": "application/atom+xml",
  ".avif": "image/avif",
  ".gif": "image/gif",
  ".gz": "application/gzip",
  ".ico": "image/x-icon",
  ".jpeg": "image/jpeg",
  ".jpg": "image/jpeg",
  ".json": "application/json",
  ".m4a": "audio/mp4",
  ".map": "application/json",
  ".mp3": "audio/mpeg",
  ".mp4": "video/mp4",
  ".ogg": "audio/ogg",
  ".otf": "font/otf",
  ".pdf": "application/pdf",
  ".png": "image/png",
  ".rss": "application/rss+xml",
  ".svg": "image/svg+xml",
  ".ttf": "font/ttf",
  ".wasm": "application/wasm",
  ".wav": "audio/wav",
  ".webm": "video/webm",
  ".webmanifest": "application/manifest+json",
  ".webp": "image/webp",
  ".woff": "font/woff",
  ".woff2": "font/woff2",
  ".xml": "application/xml",
  ".zip": "application/zip",
};

/** What a browser shows or runs has a type of its own; anything else it offers to save. */
export function mediaTypeOf(extension: string): string {
  const key = extension.toLowerCase();
  return TEXT[key] ? `${TEXT[key]}; charset=utf-8` : (OTHER[key] ?? "application/octet-stream");
}

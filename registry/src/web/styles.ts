import { createHash } from "node:crypto";

export const ICON = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 16 16">
  <path d="M8 1l6 3.3v7.4L8 15l-6-3.3V4.3z" fill="#0b6b5d"/>
  <path d="M2 4.3l6 3.3 6-3.3M8 7.6V15" fill="none" stroke="#fff"/>
</svg>`;

const COLOURS = `
:root {
  color-scheme: light dark;
  --page: #ffffff; --panel: #f4f6f7; --line: #d9dfe3; --text: #182026; --muted: #56636d;
  --accent: #0b6b5d; --on-accent: #ffffff;
  --warning: #744700; --warning-panel: #fdf1d6; --danger: #9c1f1f; --danger-panel: #fde7e5;
}
@media (prefers-color-scheme: dark) {
  :root {
    --page: #11161a; --panel: #1b2228; --line: #303a43; --text: #e4e9ed; --muted: #9aa8b3;
    --accent: #5fd3bf; --on-accent: #0b1f1c;
    --warning: #f2c572; --warning-panel: #362a11; --danger: #ffa59c; --danger-panel: #3d1b19;
  }
}`;

const ELEMENTS = `
* { box-sizing: border-box; }
body {
  margin: 0; background: var(--page); color: var(--text); overflow-wrap: anywhere;
  font: 1rem/1.55 system-ui, -apple-system, "Segoe UI", Roboto, sans-serif;
}
main { max-width: 68rem; margin: 0 auto; padding: 1.75rem 1rem 4rem; }
main:focus-visible { outline: none; }
h1 { margin: 0; font-size: 1.75rem; line-height: 1.25; }
a { color: var(--accent); text-underline-offset: 0.15em; }
a:not([href]) { color: inherit; }
:focus-visible { outline: 2px solid var(--accent); outline-offset: 2px; }
code { font: 0.875rem/1.5 ui-monospace, Menlo, Consolas, "DejaVu Sans Mono", monospace; }
pre { margin: 0.75rem 0; padding: 0.7rem 0.9rem; border-radius: 6px; background: var(--panel); overflow-x: auto; }
input, button { min-height: 2.5rem; padding: 0 0.8rem; border-radius: 6px; font: inherit; }
input { min-width: 0; border: 1px solid var(--muted); background: var(--page); color: inherit; }
button { border: 0; background: var(--accent); color: var(--on-accent); font-weight: 600; cursor: pointer; white-space: nowrap; }
button.plain { padding: 0 0 0 0.4rem; background: none; color: var(--accent); font-weight: 400; text-decoration: underline; }
::placeholder { color: var(--muted); }
summary { padding: 0.5rem 0; color: var(--accent); cursor: pointer; }
.muted { color: var(--muted); font-weight: 400; }`;

const PARTS = `
.skip { position: absolute; top: -4rem; left: 0.5rem; padding: 0.5rem 0.8rem; background: var(--page); }
.skip:focus { top: 0.5rem; }
.bar {
  display: flex; flex-wrap: wrap; gap: 0.6rem 1.5rem; align-items: center;
  padding: 0.7rem max(1rem, calc(50% - 33rem)); border-bottom: 1px solid var(--line); background: var(--panel);
}
.brand { font-size: 1.2rem; font-weight: 700; text-decoration: none; }
.brand span { color: var(--muted); font-weight: 400; }
.search { display: flex; flex: 1; min-width: 0; gap: 0.5rem; }
.search input { flex: 1; }
.chips { display: flex; flex-wrap: wrap; gap: 0.35rem; margin: 0.4rem 0; padding: 0; list-style: none; }
.chip, .chips li {
  padding: 0.05rem 0.55rem; border: 1px solid var(--line); border-radius: 1rem;
  color: var(--muted); font-size: 0.8125rem;
}
.chips a { text-decoration: none; }
.notice { padding: 0.6rem 0.9rem; border-radius: 6px; }
.notice, .chip.effect, .chips .effect { border-color: transparent; background: var(--warning-panel); color: var(--warning); }
.notice.danger, .chip.danger, .chips .danger { border-color: transparent; background: var(--danger-panel); color: var(--danger); }
.results, .rows { margin: 0; padding: 0; list-style: none; }
.results li, .rows li { display: flex; flex-wrap: wrap; gap: 0.1rem 0.6rem; align-items: baseline; }
.results li { padding: 0.9rem 0; border-top: 1px solid var(--line); }
.results h2 { margin: 0; font-size: 1.1rem; }
.results a:not(:hover) { text-decoration: none; }
.results p { flex-basis: 100%; margin: 0; }
.rows li { padding: 0.5rem 0; border-bottom: 1px solid var(--line); }
.rows li:last-child { border-bottom: 0; }
.rows .end { margin-left: auto; }
.rows [aria-current] { font-weight: 700; }
.pages { display: flex; gap: 1.5rem; margin-top: 1rem; }
.login { display: grid; gap: 1rem; max-width: 22rem; margin: 2rem auto; }
.login label { display: grid; gap: 0.25rem; }
.login p { margin: 0; }`;

const PACKAGE = `
.package { display: grid; grid-template-columns: minmax(0, 1fr) 19rem; gap: 0 3rem; }
.package > header { grid-column: 1 / -1; }
.package h1 { display: inline; margin-right: 0.4rem; vertical-align: middle; }
.package h2 { margin: 1.75rem 0 0.6rem; color: var(--muted); font-size: 0.8125rem; letter-spacing: 0.06em; text-transform: uppercase; }
.lead { margin: 0.4rem 0 0.75rem; font-size: 1.1rem; }
.tabs { display: flex; flex-wrap: wrap; gap: 0 1.4rem; border-bottom: 1px solid var(--line); }
.tabs a { padding: 0.6rem 0; font-weight: 600; }
.tabs a:not(:hover) { text-decoration: none; }
aside { grid-area: 2 / 2; }
aside dl { display: grid; grid-template-columns: max-content minmax(0, 1fr); gap: 0.45rem 1rem; align-items: baseline; font-size: 0.9375rem; }
aside dt { color: var(--muted); }
aside dd { margin: 0; }
aside p { margin: 0.4rem 0; font-size: 0.875rem; }
.notice a { color: inherit; }
.command { white-space: pre-wrap; user-select: all; }
.command span { white-space: nowrap; }
section + section { margin-top: 2rem; border-top: 1px solid var(--line); }
.entry { font-size: 0.875rem; }
.entry code { margin-right: 0.4rem; font-size: 1rem; font-weight: 700; }
.export { margin-bottom: 1.25rem; }
.export > pre { margin: 0; white-space: pre-wrap; }
.export .prose p { margin: 0.4rem 0; }
.keyword { color: var(--accent); }
.prose h3 { margin: 0.75rem 0 0.5rem; font-size: 1.4rem; }
.prose h4 { margin: 1.25rem 0 0.4rem; font-size: 1.15rem; }
.prose h5, .prose h6 { margin: 1rem 0 0.4rem; font-size: 1rem; }
.prose :not(pre) > code { padding: 0.1em 0.3em; border-radius: 4px; background: var(--panel); }
.prose blockquote { margin-inline: 0; padding-left: 1rem; border-left: 3px solid var(--line); color: var(--muted); }
.prose table { display: block; overflow-x: auto; border-collapse: collapse; overflow-wrap: normal; }
.prose th, .prose td { padding: 0.35rem 0.75rem; border: 1px solid var(--line); text-align: left; }
.prose .center { text-align: center; }
.prose .right { text-align: right; }
.image::before { content: "["; }
.image::after { content: "]"; }`;

const NARROW = `
@media (max-width: 48rem) {
  h1 { font-size: 1.45rem; }
  .search { order: 1; flex-basis: 100%; }
  .account { margin-left: auto; }
  .package { display: block; }
  .tabs { column-gap: 1rem; font-size: 0.9375rem; }
}`;

export const STYLESHEET: string = [COLOURS, ELEMENTS, PARTS, PACKAGE, NARROW].join("\n");

/** It changes with the content, so that a browser never pairs new pages with an old sheet. */
export const STYLESHEET_PATH: string = `/-/web/style.css?${createHash("sha1").update(STYLESHEET).digest("hex").slice(0, 8)}`;

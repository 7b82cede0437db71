export const STYLE = `
:root { color-scheme: light dark; --page: #f7f8fa; --box: #fff; --text: #1b1f27; --soft: #5d6675;
  --line: #9aa3b2; --needs: #1d63d6; --users: #b4500e; --bad: #c42b2b; }
@media (prefers-color-scheme: dark) {
  :root { --page: #14171c; --box: #1f242c; --text: #e7eaf0; --soft: #9aa3b2; --line: #5d6675;
    --needs: #74a9ff; --users: #f0a262; --bad: #ff7b7b; }
}
body { margin: 0; height: 100vh; display: flex; flex-direction: column; background: var(--page);
  color: var(--text); font: 15px/1.4 system-ui, sans-serif; }
header { display: flex; flex-wrap: wrap; gap: 6px 20px; align-items: baseline; padding: 14px 24px;
  background: var(--box); border-bottom: 1px solid var(--line); }
h1 { margin: 0; font-size: 18px; }
header p { margin: 0; color: var(--soft); }
header .cycle { color: var(--bad); flex-basis: 100%; }
#status { flex-basis: 100%; }
input { margin-left: auto; padding: 5px 10px; font: inherit; }
main { flex: 1; overflow: auto; display: flex; }
svg { margin: auto; flex: none; font-family: ui-monospace, monospace; }
.edge { fill: none; stroke: var(--line); stroke-width: 1.3; marker-end: url(#arrow); }
.edge.dev { stroke-dasharray: 5 4; }
.edge.implied { stroke-opacity: 0.22; marker-end: none; }
.edge.cycle { stroke: var(--bad); }
#arrow { fill: var(--line); }
.package { cursor: pointer; }
.package rect { fill: var(--box); stroke: var(--line); }
.package text { fill: var(--text); font-size: 13px; }
.package .caption { fill: var(--soft); font-size: 11px; }
.chosen rect { stroke: var(--text); stroke-width: 2.5; }
.needs rect, .edge.needs { stroke: var(--needs); stroke-width: 2; }
.users rect, .edge.users { stroke: var(--users); stroke-width: 2; }
.dim { opacity: 0.2; }
`;

/** Reads the graph from the drawing's attributes, so that no name is ever written into a script. */
export const SCRIPT = `
const packages = [...document.querySelectorAll(".package")];
const edges = [...document.querySelectorAll(".edge")];
const status = document.getElementById("status");
const search = document.querySelector("input");
const help = status.textContent;
let chosen;

function reach(start, from, to) {
  const found = new Set([start]);
  for (const name of found) {
    for (const { dataset } of edges) if (dataset[from] === name) found.add(dataset[to]);
  }
  return found;
}

function show() {
  const needs = reach(chosen, "from", "to");
  const users = reach(chosen, "to", "from");
  const words = search.value.trim().toLowerCase();
  for (const { classList, dataset: { name } } of packages) {
    classList.toggle("chosen", name === chosen);
    classList.toggle("needs", name !== chosen && needs.has(name));
    classList.toggle("users", name !== chosen && users.has(name));
    classList.toggle("dim", chosen ? !needs.has(name) && !users.has(name) : !name.toLowerCase().includes(words));
  }
  for (const { classList, dataset: { from, to } } of edges) {
    classList.toggle("needs", needs.has(from));
    classList.toggle("users", users.has(to));
    classList.toggle("dim", chosen ? !needs.has(from) && !users.has(to) : words !== "");
  }
  status.textContent = chosen
    ? chosen + " depends on " + (needs.size - 1) + " (blue), and is used by " + (users.size - 1) + " (orange)."
    : help;
}

function choose(element) {
  const name = element?.dataset.name;
  chosen = name === chosen ? undefined : name;
  show();
}

document.querySelector("main").addEventListener("click", ({ target }) => choose(target.closest(".package")));
document.addEventListener("keydown", ({ key, target }) => {
  if (key === "Escape") choose(undefined);
  if (key === "Enter" && target.matches(".package")) choose(target);
});
search.addEventListener("input", () => {
  choose(undefined);
  document.querySelector(".package:not(.dim)")?.scrollIntoView({ block: "center", inline: "center" });
});
`;

import { type JsonObject, objectOf } from "@pkg/data";
import { isValidPackageName } from "@pkg/manifest";
import { formatSize } from "@pkg/packer/size";
import { KEYS_PATH } from "@pkg/registry-client/signatures";
import { textOf } from "../json.ts";
import { allowsBreaking } from "../packages/api-changes.ts";
import { tarballPath } from "../packages/names.ts";
import { publishersOf } from "../packages/permissions.ts";
import type { PackageRecord, VersionRecord } from "../packages/record.ts";
import { keywordsOf } from "../packages/touch.ts";
import { type Content, type Html, html, webAddress } from "./html.ts";
import { dateOf, type Page, packageLink, searchLink, type Visit } from "./layout.ts";

const VERSIONS_SHOWN = 10;
const KEYID_SHOWN = 8;

const DEPENDENCY_KINDS = { dependencies: "", peerDependencies: "peer", optionalDependencies: "optional" };

export interface PackageView {
  readonly record: PackageRecord;
  readonly version: VersionRecord;
  readonly manifest: JsonObject;
  readonly readme: Html;
  readonly api: Html;
  readonly effects: Html;
  readonly changes: Html;
  /** The dependencies that have a page here which this visitor may see. */
  readonly linkable: ReadonlySet<string>;
}

export function dependenciesOf(manifest: JsonObject): { name: string; spec: string; kind: string }[] {
  return Object.entries(DEPENDENCY_KINDS).flatMap(([field, kind]) =>
    Object.entries(objectOf(manifest[field]))
      .filter(([name]) => isValidPackageName(name))
      .map(([name, spec]) => ({ name, spec: textOf(spec, 200), kind })),
  );
}

export function packagePage(visit: Visit, view: PackageView): Page {
  const { record, version, manifest } = view;
  const { name, access } = record.row;
  const sections = [
    { id: "readme", title: "Readme", content: html`<div class="prose">${view.readme}</div>` },
    { id: "changes", title: "Changes", content: view.changes },
    { id: "api", title: "API", content: view.api },
    { id: "dependencies", title: "Dependencies", content: dependencies(visit, view) },
    { id: "versions", title: "Versions", content: versions(visit, view) },
  ];
  const body = html`<article class="package">
    <header>
      <h1>${name} <span class="muted">${version.version}</span></h1>
      ${access === "restricted" && html`<span class="chip">private</span>`}
      <p class="lead">${textOf(manifest.description, 500)}</p>
      ${notices(view)}
      <nav class="tabs" aria-label="Sections">
        ${sections.map(({ id, title }) => html`<a href="#${id}">${title}</a>`)}
      </nav>
    </header>
    <aside aria-label="Details">${install(visit, view)}${facts(visit, view)}<h2>Effects</h2>${view.effects}</aside>
    <div class="sections">
      ${sections.map(({ id, title, content }) => html`<section id="${id}"><h2>${title}</h2>${content}</section>`)}
    </div>
  </article>`;
  return { title: `${name} ${version.version}`, body };
}

function notices({ version: { yanked, deprecated }, manifest }: PackageView): Content {
  return [
    yanked !== null &&
      html`<p class="notice danger"><b>Yanked.</b> It installs only from a lockfile. ${yanked}</p>`,
    deprecated !== null && html`<p class="notice"><b>Deprecated.</b> ${deprecated}</p>`,
    allowsBreaking(manifest) &&
      html`<p class="notice"><b>Published with <code>--allow-breaking</code>.</b> Its <a href="#changes">changes</a> call for a larger version bump than it has.</p>`,
  ];
}

function install({ baseUrl }: Visit, { record, version }: PackageView): Content {
  if (version.yanked !== null) return undefined;
  const isLatest = record.tags.get("latest") === version.version;
  const target = isLatest ? version.package : `${version.package}@${version.version}`;
  return html`<h2>Install</h2>
    <pre class="command"><code>pkg add ${target} <span>--registry</span> ${baseUrl}</code></pre>`;
}

function facts(visit: Visit, { record, version, manifest }: PackageView): Html {
  const owners = publishersOf(record).map(({ name }) => name);
  const repository = textOf(manifest.repository) || textOf(objectOf(manifest.repository).url);
  const download = visit.root + tarballPath(version.package, version.version);
  const size = formatSize(version.size);
  const keywords = keywordsOf(manifest).map(
    (keyword) => html`<li><a href="${searchLink(visit, keyword)}">${keyword}</a></li>`,
  );
  const rows: [string, Content][] = [
    ["Published", html`${dateOf(version.published_at)} by ${version.publisher}`],
    record.team ? ["Team", record.team.name] : ["Owners", owners.join(", ")],
    ["Licence", textOf(manifest.license, 100)],
    ["Homepage", externalLink(textOf(manifest.homepage))],
    ["Repository", externalLink(repository.replace(/^git\+/, ""))],
    ["Tarball", record.row.access === "public" ? html`<a href="${download}">${size}</a>` : size],
    [
      "Signed",
      version.key_id &&
        html`by this registry, with <a href="${visit.root}/${KEYS_PATH}" title="${version.key_id}">key ${version.key_id.replace("SHA256:", "").slice(0, KEYID_SHOWN)}</a>`,
    ],
    ["Keywords", keywords.length > 0 && html`<ul class="chips">${keywords}</ul>`],
  ];
  return html`<dl>${rows.map(([label, value]) => value && html`<dt>${label}</dt><dd>${value}</dd>`)}</dl>`;
}

function externalLink(text: string): Content {
  const address = webAddress(text.slice(0, 500));
  return (
    address && html`<a href="${address}" rel="nofollow noreferrer">${address.replace(/^https:\/\//, "")}</a>`
  );
}

function dependencies(visit: Visit, { manifest, linkable }: PackageView): Html {
  const rows = dependenciesOf(manifest).map(
    ({ name, spec, kind }) => html`<li>
      ${linkable.has(name) ? html`<a href="${packageLink(visit, name)}">${name}</a>` : html`<span>${name}</span>`}
      ${kind !== "" && html`<span class="chip">${kind}</span>`}
      <code class="end">${spec}</code>
    </li>`,
  );
  return rows.length > 0 ? html`<ul class="rows">${rows}</ul>` : html`<p class="muted">None.</p>`;
}

/** A package may have thousands of versions, so only the likely manifests are parsed. */
function wasForced({ manifest }: VersionRecord): boolean {
  return manifest.includes('"allowBreaking":true') && allowsBreaking(JSON.parse(manifest));
}

function versions(visit: Visit, { record, version: shown }: PackageView): Html {
  const rows = [...record.versions.values()].reverse().map((version) => {
    const tags = [...record.tags].filter(([, target]) => target === version.version);
    const link = packageLink(visit, version.package, version.version);
    return html`<li>
      <a href="${link}"${version === shown && html` aria-current="page"`}>${version.version}</a>
      ${tags.map(([tag]) => html`<span class="chip">${tag}</span>`)}
      ${wasForced(version) && html`<span class="chip effect">--allow-breaking</span>`}
      ${version.deprecated !== null && html`<span class="chip effect">deprecated</span>`}
      ${version.yanked !== null && html`<span class="chip danger">yanked</span>`}
      <span class="end muted">${dateOf(version.published_at)}</span>
    </li>`;
  });
  const earlier = rows.slice(VERSIONS_SHOWN);
  return html`<ul class="rows">${rows.slice(0, VERSIONS_SHOWN)}</ul>
    ${earlier.length > 0 && html`<details><summary>${earlier.length} earlier</summary><ul class="rows">${earlier}</ul></details>`}`;
}

import { formatLockfile, instanceAt, Pins } from "@pkg/lockfile";
import { solve } from "../src/index.ts";

/** A host over `{ "name@version": fields }`. The last version listed is `latest`, unless `tags` says otherwise. */
export function hostOf(packages, { tags = {}, extra = {}, delay = (answer) => answer } = {}) {
  const documents = new Map();
  for (const [id, fields] of Object.entries(packages)) {
    const at = id.lastIndexOf("@");
    const [name, version] = [id.slice(0, at), id.slice(at + 1)];
    const document = documents.get(name) ?? { versions: {}, ...extra[name] };
    document.versions[version] = { name, version, dist: { integrity: `sha512-${id}` }, ...fields };
    document["dist-tags"] = { latest: version, ...tags[name] };
    documents.set(name, document);
  }
  const asked = [];
  const chosen = [];
  return {
    asked,
    chosen,
    metadata(name) {
      asked.push(name);
      return delay(Promise.resolve(documents.get(name)));
    },
    fetchSource: (request) => Promise.reject(new Error(`no source: ${JSON.stringify(request)}`)),
    onChosen: (locked) => chosen.push(locked.id),
  };
}

export function importer(path, dependencies, { name, version, kinds = {} } = {}) {
  const wanted = Object.entries(dependencies).map(([name, spec]) => ({
    name,
    spec,
    kind: kinds[name] ?? "prod",
  }));
  return { path, name, version, dependencies: wanted };
}

/** `project` is the root's dependencies, or a list of importers. */
export async function solved(project, host, { previous, ...options } = {}) {
  const importers = Array.isArray(project) ? project : [importer(".", project)];
  const pins = previous && new Pins().addLockfile(previous);
  const request = { importers, overrides: [], memberLinking: "always", previous, pins, ...options };
  const { lockfile, warnings } = await solve(request, "metadata" in host ? host : hostOf(host));
  return {
    lockfile,
    warnings,
    text: formatLockfile(lockfile),
    ids: [...lockfile.instances.keys()].sort(),
    /** Follows names from an importer, as in `a>b` or `apps/web:a>b`, and gives the id at the end. */
    at(route) {
      const [names, path = "."] = route.split(":").reverse();
      let edges = lockfile.importers.get(path).dependencies;
      let pin = null;
      for (const name of names.split(">")) {
        pin = edges?.get(name)?.pin;
        edges = pin && instanceAt(lockfile, pin)?.edges;
      }
      return pin && (pin.id ?? `${pin.kind}:${pin.path}`);
    },
  };
}

export function failure(promise) {
  return promise.then(
    () => Promise.reject(new Error("it was solved")),
    (error) => error.diagnostics?.[0] ?? Promise.reject(error),
  );
}

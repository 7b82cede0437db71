// The packages that every server is given, and the requests that read them.
import { createHash } from "node:crypto";
import { gzipSync } from "node:zlib";

const PUBLISHERS = 8;
const BLOCK = 512;

const nameOf = (index) => `@bench/package-${index}`;
const digest = (algorithm, content, encoding) => createHash(algorithm).update(content).digest(encoding);

function tarEntry(path, text) {
  const header = Buffer.alloc(BLOCK);
  const size = text.length.toString(8).padStart(11, "0");
  const fields = { 0: `package/${path}`, 100: "0000644", 124: size, 148: "        0", 257: "ustar\u000000" };
  for (const [offset, value] of Object.entries(fields)) header.write(value, Number(offset));
  const checksum = header.reduce((sum, byte) => sum + byte, 0);
  header.write(`${checksum.toString(8).padStart(6, "0")}\0`, 148);
  return [header, Buffer.from(text.padEnd(Math.ceil(text.length / BLOCK) * BLOCK, "\0"))];
}

function publishBody(name, version, tarballBytes) {
  const dependencies = Object.fromEntries(
    [1, 2, 3, 4, 5].map((index) => [`dependency-${index}`, `^${index}.0.0`]),
  );
  const manifest = { name, version, description: `The package ${name}`, license: "MIT", dependencies };
  const readme = `# ${name}\n\n${"A paragraph on how to use it.\n\n".repeat(40)}`;
  const noise = createHash("shake256", { outputLength: tarballBytes }).update(name + version);
  const files = {
    "package.json": JSON.stringify(manifest),
    "README.md": readme,
    "index.js": `// ${noise.digest("base64")}`,
  };
  const blocks = Object.entries(files).flatMap(([path, text]) => tarEntry(path, text));
  const tarball = gzipSync(Buffer.concat([...blocks, Buffer.alloc(2 * BLOCK)]));
  const file = `${name}-${version}.tgz`;
  const dist = {
    integrity: `sha512-${digest("sha512", tarball, "base64")}`,
    shasum: digest("sha1", tarball, "hex"),
    tarball: `http://127.0.0.1/${name}/-/${file}`,
  };
  return JSON.stringify({
    name,
    "dist-tags": { latest: version },
    versions: { [version]: { ...manifest, readme, dist } },
    _attachments: { [file]: { data: tarball.toString("base64"), length: tarball.length } },
  });
}

export async function publishAll({ url, token }, { packages, versions, tarballBytes }) {
  const headers = { "content-type": "application/json", ...(token && { authorization: `Bearer ${token}` }) };
  let next = 0;
  const publishers = Array.from({ length: PUBLISHERS }, async () => {
    while (next < packages) {
      const name = nameOf(next++);
      for (let minor = 0; minor < versions; minor++) {
        const body = publishBody(name, `1.${minor}.0`, tarballBytes);
        const response = await fetch(`${url}/${name.replace("/", "%2f")}`, { method: "PUT", headers, body });
        const answer = await response.text();
        if (!response.ok) throw new Error(`${url} refused ${name}: ${answer}`);
      }
    }
  });
  await Promise.all(publishers);
}

/** Each case reads every package in turn, so that no server gets by on one hot entry. */
export function casesFor({ packages }) {
  const names = Array.from({ length: packages }, (_, index) => nameOf(index));
  const documents = names.map((name) => `/${name.replace("/", "%2f")}`);
  const tarballs = names.map((name) => `/${name}/-/${name.split("/")[1]}-1.0.0.tgz`);
  return [
    {
      title: "abbreviated metadata",
      paths: documents,
      accept: "application/vnd.npm.install-v1+json",
      target: 10,
    },
    { title: "full metadata", paths: documents, accept: "application/json", target: 10 },
    { title: "tarball", paths: tarballs, accept: "*/*", target: 8 },
  ];
}

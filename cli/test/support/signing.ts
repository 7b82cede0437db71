import { generateKeyPairSync, sign } from "node:crypto";
import { buffer } from "node:stream/consumers";
import { gunzipSync } from "node:zlib";
import { integrityOf, packageTarball } from "./tarball.ts";

export const KEYS = "/-/npm/v1/keys";
export const ADVISORIES = "/-/npm/v1/security/advisories/bulk";

/** A key as another registry would have it. `listed` is its entry at the keys endpoint. */
export function signingKey(keyid, expires = null) {
  const { publicKey, privateKey } = generateKeyPairSync("ec", { namedCurve: "P-256" });
  const scheme = "ecdsa-sha2-nistp256";
  const key = publicKey.export({ type: "spki", format: "der" }).toString("base64");
  const signText = (text) => ({
    keyid,
    sig: sign("sha256", Buffer.from(text), privateKey).toString("base64"),
  });
  return {
    listed: { keyid, keytype: scheme, scheme, key, expires },
    signText,
    /** The `dist` to give `MockRegistry.add` with this manifest. */
    dist(manifest) {
      const integrity = integrityOf(packageTarball(manifest));
      return { signatures: [signText(`${manifest.name}@${manifest.version}:${integrity}`)] };
    },
  };
}

export function serveKeys(mock, ...keys) {
  mock.serve(KEYS, JSON.stringify({ keys: keys.map(({ listed }) => listed) }));
}

/** Answers the bulk endpoint from lists by name. Gives the questions, as they come. */
export function serveAdvisories(mock, advisories) {
  const questions = [];
  mock.intercept(ADVISORIES, async (request, response) => {
    const body = await buffer(request);
    const question = JSON.parse(request.headers["content-encoding"] === "gzip" ? gunzipSync(body) : body);
    questions.push(question);
    const answer = Object.entries(advisories).filter(([name]) => name in question);
    response
      .writeHead(200, { "content-type": "application/json" })
      .end(JSON.stringify(Object.fromEntries(answer)));
  });
  return questions;
}

export function advisory(id, severity, range, title = `Flaw ${id}`) {
  return { id, severity, title, vulnerable_versions: range, url: `https://advisories.example.com/${id}` };
}

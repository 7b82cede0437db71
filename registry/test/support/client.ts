import { integrityOf, packageTarball } from "../../../cli/test/support/tarball.ts";

/** What npm sends to publish. `sent` changes the manifest beside the tarball, and not the one in it. */
export function publishBody(manifest, { files, tarball, sent, tag = "latest", access } = {}) {
  const { name, version } = manifest;
  const bytes = tarball ?? packageTarball(manifest, files);
  return {
    name,
    access,
    "dist-tags": { [tag]: version },
    versions: { [version]: { ...manifest, dist: { integrity: integrityOf(bytes) }, ...sent } },
    _attachments: { [`${name}-${version}.tgz`]: { data: bytes.toString("base64"), length: bytes.length } },
  };
}

/** Speaks plain HTTP to a registry, as the holder of `token` or as a stranger. */
export function client(url, token) {
  async function request(method, path, { body, headers } = {}) {
    const isJson = body !== undefined && !(body instanceof Uint8Array);
    const response = await fetch(url + path, {
      method,
      redirect: "manual",
      body: isJson ? JSON.stringify(body) : body,
      headers: {
        ...(token && { authorization: `Bearer ${token}` }),
        ...(isJson && { "content-type": "application/json" }),
        ...headers,
      },
    });
    const bytes = Buffer.from(await response.arrayBuffer());
    const text = bytes.toString();
    const json = text && /json/.test(response.headers.get("content-type")) ? JSON.parse(text) : undefined;
    return { status: response.status, headers: response.headers, bytes, text, json };
  }
  const put = (path, body, headers) => request("PUT", path, { body, headers });
  const tryPublish = (manifest, options) =>
    put(`/${encodeURIComponent(manifest.name)}`, publishBody(manifest, options));
  return {
    request,
    put,
    tryPublish,
    get: (path, headers) => request("GET", path, { headers }),
    post: (path, body, headers) => request("POST", path, { body, headers }),
    delete: (path) => request("DELETE", path),
    login: (name, password, { headers, ...more } = {}) =>
      put(`/-/user/org.couchdb.user:${name}`, { name, password, ...more }, headers),
    async publish(manifest, options) {
      const { status, text } = await tryPublish(manifest, options);
      if (status !== 201) throw new Error(`publishing ${manifest.name} gave ${status}: ${text}`);
    },
    async search(text) {
      const { json } = await request("GET", `/-/v1/search?text=${encodeURIComponent(text)}`);
      return json.objects.map((object) => object.package.name);
    },
  };
}

// Loaded into npm, which asks Sigstore's server for a registry's keys before it asks the registry.
// This gives the answer that Sigstore has for every private registry, without the network.
const { createRequire } = require("node:module");
const { realpathSync } = require("node:fs");

const tuf = createRequire(realpathSync(process.argv[1]))("@sigstore/tuf");
tuf.initTUF = async () => ({
  async getTarget(name) {
    throw Object.assign(new Error(`no target ${name}`), { code: "TUF_FIND_TARGET_ERROR" });
  },
});

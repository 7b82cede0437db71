// What the operator's commands need. It is apart from index.ts so that they do not load the HTTP server.
export { readAudit } from "./accounts/audit.ts";
export { addToTeam, listTeams, removeFromTeam } from "./accounts/teams.ts";
export { createToken, DEFAULT_TOKEN_LIFETIME, listTokens, revokeToken } from "./accounts/tokens.ts";
export { addUser, listUsers, removeUser, setPassword } from "./accounts/users.ts";
export { backUp, restore } from "./backup.ts";
export type { Database } from "./database/schema.ts";
export { OPERATOR } from "./database/write.ts";
export { explainDiskFault } from "./disk-faults.ts";
export { editPackage, setOwners } from "./packages/edits.ts";
export { listKeys, rotateKey } from "./signing/keys.ts";
export { withdrawKey } from "./signing/withdraw.ts";
export { locationsIn, openDatabase, openStorage, type StoreLocations } from "./stores.ts";
export { MIB } from "./units.ts";

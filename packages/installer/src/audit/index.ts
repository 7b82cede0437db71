export { type AdvisoryAudit, auditAdvisories, type Finding, rankOf, type Unchecked } from "./advisories.ts";
export { auditSignatures, type SignatureEntry } from "./signatures.ts";
export { trustKeys } from "./trust-keys.ts";

export type * from "./host.ts";
export { type EffectReports, Installer, type PreparedInstall } from "./installer.ts";
export type { InstallReport } from "./layout/commit.ts";
export type { InstallPlan } from "./layout/plan.ts";
export { withProjectLock } from "./lock.ts";
export { type FinishedInstall, type InstallInput, recordUpToDate } from "./record-up-to-date.ts";
export type { InstallerOptions } from "./session.ts";

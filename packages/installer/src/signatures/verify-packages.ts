import { DiagnosticError } from "@pkg/diagnostics";
import type { LockedPackage } from "@pkg/lockfile";
import type { PublicKey } from "@pkg/registry-client/signatures";
import type { SolverHost } from "@pkg/solver";
import type { RegistryAccess } from "../session.ts";
import { Keyring } from "./keyring.ts";
import type { Verdict } from "./verdict.ts";
import { VerifiedPackages } from "./verified.ts";
import { RegistryVerifier, type Rigour } from "./verifier.ts";

/** How long an install that needs no signature waits for keys. */
const PATIENCE_MS = 10_000;

export interface VerifyRequest {
  readonly host: Pick<SolverHost, "metadata">;
  readonly access: RegistryAccess;
  readonly packages: ReadonlyMap<LockedPackage, Rigour>;
}

/** A verdict for each package that came over the network. Those of the project and of pkg itself get none. */
export async function verifyPackages({ host, access, packages }: VerifyRequest): Promise<Verdict[]> {
  const { home } = access.settings;
  const isPatient = [...packages.values()].some((rigour) => rigour !== "chosen");
  const verifiers = new Map<string, RegistryVerifier>();

  function createVerifier(registry: string): RegistryVerifier {
    const ask = async (): Promise<PublicKey[]> => (await access.client()).keys(registry);
    const keyring = new Keyring({ home, registry, fetchKeys: isPatient ? ask : () => withinPatience(ask()) });
    return new RegistryVerifier(host, keyring, () => new VerifiedPackages(home, registry));
  }

  async function judge([locked, rigour]: readonly [LockedPackage, Rigour]): Promise<Verdict[]> {
    const { kind } = locked.source;
    if (kind === "git" || kind === "tarball") return [{ package: locked, status: "unsignable" }];
    if (kind !== "registry") return [];
    const registry = access.settings.registryFor(locked.name).url;
    const verifier = verifiers.get(registry) ?? createVerifier(registry);
    verifiers.set(registry, verifier);
    return [{ package: locked, registry, ...(await verifier.judge(locked, rigour)) }];
  }

  const verdicts = await Promise.all([...packages].map(judge));
  for (const verifier of verifiers.values()) verifier.save();
  return verdicts
    .flat()
    .map((verdict) => ({ ...verdict, ...verifiers.get(verdict.registry ?? "")?.settle(verdict) }));
}

function withinPatience<Result>(work: Promise<Result>): Promise<Result> {
  return new Promise((resolve, reject) => {
    const late = new DiagnosticError({ code: "network-timeout", message: "it did not answer in time" });
    const timer = setTimeout(() => reject(late), PATIENCE_MS);
    work.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}

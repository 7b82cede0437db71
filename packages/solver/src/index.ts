export type { FetchedSource, PackageMetadata, RawManifest, SolverHost, SourceRequest } from "./host.ts";

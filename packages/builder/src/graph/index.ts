export { graphAsDot, graphAsMermaid, graphAsText } from "./formats.ts";
export { type WorkspaceGraph, workspaceGraph } from "./model.ts";
export { graphAsPage } from "./page.ts";

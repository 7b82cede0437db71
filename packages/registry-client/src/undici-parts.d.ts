// undici's index also loads fetch, WebSocket and mocks, which takes several times as long as this.
declare module "undici/lib/dispatcher/agent.js" {
  export { Agent as default } from "undici";
}

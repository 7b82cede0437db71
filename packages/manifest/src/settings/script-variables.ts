import { type NpmConfig, settingText } from "./npmrc.ts";

const PLAIN_KEY = /^[a-z][\w-]*$/i;
const SECRET_KEY = /auth|token|password|secret|otp|^(key|cert|ca)$/i;
const PASSWORD_IN_URL = /:\/\/[^/\s]*@/;

/** Install scripts read .npmrc through these, as node-gyp does `nodedir`. Credentials are left out. */
export function scriptVariables(npm: NpmConfig): Record<string, string> {
  const variables: Record<string, string> = {};
  for (const setting of npm.layers.toReversed().flatMap((layer) => [...layer.values()])) {
    const text = settingText(setting);
    if (!PLAIN_KEY.test(setting.key) || SECRET_KEY.test(setting.key) || PASSWORD_IN_URL.test(text)) continue;
    variables[`npm_config_${setting.key.toLowerCase().replaceAll("-", "_")}`] = text.replaceAll("\0", "");
  }
  return variables;
}

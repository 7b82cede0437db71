const SECRET_NAMES = [
  /^\.env(\..*|rc)?$|\.env$/,
  /^(\.npmrc|\.yarnrc(\.yml)?|[._]netrc|\.pgpass|\.pypirc|\.git-credentials|\.dev\.vars)$/,
  /^id_(rsa|dsa|ecdsa|ed25519)(_sk)?$/,
  /\.(key|p8|p12|pfx|ppk|jks|keystore)$/,
];
const SECRET_FOLDERS = /(^|\/)\.(ssh|aws|gnupg)\//;
const TEMPLATE = /^\.env\.(example|sample|template)$/;

const KEY_FILE = /^\s*(\{[^{}]*"private_key":\s*")?-----BEGIN [A-Z ]*PRIVATE KEY/;
const PUBLIC_PEM = /-----BEGIN (CERTIFICATE|[A-Z ]*PUBLIC KEY)-----/;

/** By its name, or because it is a private key under any name. Code that quotes a key is not caught. */
export function looksSecret(file: string, content: Buffer): boolean {
  const name = file.slice(file.lastIndexOf("/") + 1).toLowerCase();
  if (SECRET_FOLDERS.test(file) || KEY_FILE.test(content.toString("utf8", 0, 1024))) return true;
  if (name.endsWith(".pem")) return content.includes("PRIVATE KEY") || !PUBLIC_PEM.test(content.toString());
  return !TEMPLATE.test(name) && SECRET_NAMES.some((pattern) => pattern.test(name));
}

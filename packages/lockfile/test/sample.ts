import { parseLockfile } from "../src/index.ts";

export const COMMIT = "0123456789abcdef0123456789abcdef01234567";

export const SAMPLE = `# Written by pkg. Commit it, and change it with \`pkg add\`, \`remove\` and \`update\`.
version = 1

[overrides]
"kit > left" = "2.0.0"

[importers."."]
dependencies.kit = { spec = "^1.0.0", pin = "1.0.0(view@1.0.0)" }
dependencies.view = { spec = "1.0.0", pin = "1.0.0" }
dev-dependencies.tool = { spec = "git+https://example.com/tool.git", pin = "tool@git+https://example.com/tool.git#${COMMIT}" }

[importers."apps/café"]
dependencies.kit = { spec = "^1.0.0", pin = "1.0.0()" }
dependencies.root = { spec = "workspace:*", pin = "workspace:." }

[packages."@kit/darwin@1.0.0"]
integrity = "sha512-darwin"
os = ["darwin"]
dependencies.helper = "1.0.0"

[packages."@kit/musl@1.0.0"]
integrity = "sha512-musl"
os = ["!win32"]
libc = ["musl"]

[packages."helper@1.0.0"]
integrity = "sha512-helper"

[packages."kit@1.0.0"]
integrity = "sha512-kit"
has-install-script = true
bin.kit = "bin/kit.js"
optional-peers.view = "*"

[packages."kit@1.0.0".instances."()"]

[packages."kit@1.0.0".instances."(view@1.0.0)"]
optional-dependencies."@kit/darwin" = "1.0.0"
optional-dependencies."@kit/musl" = "1.0.0"
dependencies.view = "1.0.0"

[packages."tool@git+https://example.com/tool.git#${COMMIT}"]
version = "0.3.0"
dependencies.renamed = "helper@1.0.0"

[packages."view@1.0.0"]
integrity = "sha512-view"
`;

export const file = (text) => ({ path: "pkg.lock", text });
export const parse = (text = SAMPLE) => parseLockfile(file(text));

import { runTaskClient } from "@pkg/builder/client";

// Under `node -e`, the first argument is the task's name.
runTaskClient(process.env.PKG_CHANNEL ?? "", process.argv[1] ?? "");

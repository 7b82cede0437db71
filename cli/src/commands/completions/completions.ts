import { didYouMean, quote } from "@pkg/diagnostics";
import { defineCommand, ExitCode, usageError } from "../../command.ts";
import { completeLastWord } from "./candidates.ts";
import { FILES_LINE, SCRIPTS } from "./scripts.ts";

export const command = defineCommand({
  usage: "bash|zsh|fish",
  example: 'eval "$(pkg completions bash)"',
  options: {
    words: { help: "List what the last of the words after `--` can become; the scripts call this" },
  },
  minArgs: 1,
  maxArgs: Number.POSITIVE_INFINITY,
  async run({ options, args, cwd, out }) {
    if (options.words) {
      const { candidates, files } = await completeLastWord(args, cwd);
      const lines = candidates.map(({ word, help }) => (help ? `${word}\t${help}` : word));
      out.result({ candidates, files }, [...lines, ...(files ? [FILES_LINE] : [])].join("\n"));
      return ExitCode.Ok;
    }
    const shell = args.join(" ");
    const script = SCRIPTS.get(shell);
    if (script === undefined) {
      const hint = didYouMean(shell, SCRIPTS.keys()) ?? `choose one of ${[...SCRIPTS.keys()].join(", ")}`;
      throw usageError(`there are no completions for ${quote(shell)}`, hint);
    }
    out.result({ shell, script }, script);
    return ExitCode.Ok;
  },
});

import readline from "node:readline";
import { Writable } from "node:stream";
import { buffer } from "node:stream/consumers";
import { decodeText } from "@pkg/diagnostics";
import { usageError } from "../../command.ts";

export interface Question {
  readonly label: string;
  readonly secret?: boolean;
}

/** Asks on a terminal. Otherwise each answer is one line of standard input. */
export async function ask(questions: readonly Question[]): Promise<string[]> {
  const piped = process.stdin.isTTY ? undefined : await pipedLines();
  const answers: string[] = [];
  for (const [index, question] of questions.entries()) {
    const answer = piped ? piped[index] : await askTerminal(question);
    if (!answer) {
      const hint = "type it when asked, or give it as a line of standard input";
      throw usageError(`no ${question.label.toLowerCase()} was given`, hint);
    }
    answers.push(answer);
  }
  return answers;
}

export async function askNewPassword(): Promise<string> {
  const labels = process.stdin.isTTY ? ["Password", "Repeated password"] : ["Password"];
  const [password = "", repeated = password] = await ask(labels.map((label) => ({ label, secret: true })));
  if (repeated !== password) throw usageError("the two passwords differ", "run the command again");
  return password;
}

async function pipedLines(): Promise<string[]> {
  return decodeText(await buffer(process.stdin), "standard input").text.split(/\r?\n/);
}

function askTerminal({ label, secret }: Question): Promise<string> {
  const prompt = `${label}: `;
  const output = secret ? new Writable({ write: (_chunk, _encoding, done) => done() }) : process.stderr;
  const lines = readline.createInterface({ input: process.stdin, output, terminal: true, prompt });
  if (secret) process.stderr.write(prompt);
  lines.prompt();
  return new Promise((resolve) => {
    const finish = (answer: string): void => {
      resolve(answer);
      lines.close();
    };
    lines.once("line", finish);
    lines.once("SIGINT", () => {
      process.stdin.setRawMode(false);
      process.stderr.write("\n");
      process.kill(process.pid, "SIGINT");
    });
    lines.once("close", () => {
      if (secret) process.stderr.write("\n");
      resolve("");
    });
  });
}

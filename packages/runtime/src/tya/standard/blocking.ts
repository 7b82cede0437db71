import type { MessagePort } from "node:worker_threads";

const WORKER_SOURCE = `
const { url, port, signal } = process.getBuiltinModule("node:worker_threads").workerData;
port.on("message", async ({ name, args }) => {
  try {
    port.postMessage({ value: await (await import(url))[name](...args) });
  } catch (error) {
    port.postMessage({ error: String(error?.message ?? error) });
  }
  Atomics.store(signal, 0, 1);
  Atomics.notify(signal, 0);
});`;

interface Channel {
  readonly port: MessagePort;
  readonly signal: Int32Array;
}

function open(url: string): Channel {
  const { MessageChannel, Worker } = process.getBuiltinModule("node:worker_threads");
  const { port1, port2 } = new MessageChannel();
  const signal = new Int32Array(new SharedArrayBuffer(4));
  const workerData = { url, port: port2, signal };
  new Worker(WORKER_SOURCE, { eval: true, workerData, transferList: [port2] }).unref();
  return { port: port1, signal };
}

/** Calls a module's async functions on another thread, and waits. Arguments and results are copied. */
export function blockingCaller(url: string): (name: string, args: readonly unknown[]) => unknown {
  let channel: Channel | undefined;
  return (name, args) => {
    channel ??= open(url);
    const { port, signal } = channel;
    Atomics.store(signal, 0, 0);
    port.postMessage({ name, args });
    while (Atomics.load(signal, 0) === 0) Atomics.wait(signal, 0, 0);
    const answer = process.getBuiltinModule("node:worker_threads").receiveMessageOnPort(port)?.message;
    if ("error" in answer) throw new Error(answer.error);
    return answer.value;
  };
}

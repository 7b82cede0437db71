import net from "node:net";

/** The portable form of a turbo task: asks the pkg process to do the work, and exits as it is told. */
export function runTaskClient(address: string, name: string): void {
  process.exitCode = 1;
  const socket = net.connect(address);
  socket.write(`${name}\n`);
  socket.on("data", (reply) => {
    if (reply.toString() === "0") process.exitCode = 0;
  });
  socket.on("error", () => socket.destroy());
}

// Raw sockets, because an HTTP client costs more than these servers and would hide their difference.
import net from "node:net";

export const CONNECTIONS = 32;
const END_OF_HEAD = "\r\n\r\n";
const LAST_CHUNK = "0\r\n\r\n";

/** Takes the bytes of one answer after another, and says when each is whole. Any status but 200 throws. */
function answerReader() {
  let remaining;
  let tail = "";
  return (bytes) => {
    let body = bytes;
    if (remaining === undefined) {
      const end = bytes.indexOf(END_OF_HEAD);
      if (end < 0) throw new Error("an answer's head came in pieces");
      const head = bytes.toString("latin1", 0, end);
      if (!head.startsWith("HTTP/1.1 200")) throw new Error(`a wrong answer: ${head}`);
      remaining = Number(/content-length: (\d+)/i.exec(head)?.[1] ?? Number.POSITIVE_INFINITY);
      body = bytes.subarray(end + END_OF_HEAD.length);
    }
    remaining -= body.length;
    if (remaining === Number.POSITIVE_INFINITY) {
      tail = (tail + body.toString("latin1", Math.max(0, body.length - 8))).slice(-8);
      if (!tail.endsWith(`\r\n${LAST_CHUNK}`)) return false;
    } else if (remaining > 0) {
      return false;
    }
    [remaining, tail] = [undefined, ""];
    return true;
  };
}

/** Asks for `paths` in turn, until `count` are answered or `seconds` have passed. Gives how many were. */
export async function sendRequests(port, { paths, accept, count, seconds }) {
  const headers = `Host: 127.0.0.1:${port}\r\nAccept: ${accept}\r\nAccept-Encoding: gzip`;
  const requests = paths.map((path) => Buffer.from(`GET ${path} HTTP/1.1\r\n${headers}${END_OF_HEAD}`));
  const deadline = performance.now() + seconds * 1000;
  let sent = 0;
  const connections = Array.from({ length: CONNECTIONS }, async () => {
    const socket = net.connect({ port, host: "127.0.0.1", noDelay: true, timeout: 30_000 });
    const isWhole = answerReader();
    await new Promise((resolve, reject) => {
      const next = () => {
        if (sent < count && performance.now() < deadline) socket.write(requests[sent++ % requests.length]);
        else resolve();
      };
      socket.on("connect", next).on("error", reject);
      socket.on("data", (bytes) => isWhole(bytes) && next());
      for (const event of ["close", "timeout"])
        socket.on(event, () => reject(new Error(`a connection's ${event}`)));
    }).finally(() => socket.destroy());
  });
  await Promise.all(connections);
  return sent;
}

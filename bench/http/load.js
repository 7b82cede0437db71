// Raw sockets, because an HTTP client costs more than these servers and would hide their difference.
import net from "node:net";

const CONNECTIONS = 32;
const REQUEST = Buffer.from("GET / HTTP/1.1\r\nHost: localhost\r\nUser-Agent: bench\r\nAccept: */*\r\n\r\n");

/** Each connection waits for an answer, and checks it, before it sends again. */
export async function sendRequests(port, count) {
  let left = count;
  const drive = (resolve, reject) => {
    const socket = net.connect({ port, host: "127.0.0.1", noDelay: true });
    const sendNext = () => (left-- > 0 ? socket.write(REQUEST) : socket.end());
    let answer = "";
    socket.on("data", (bytes) => {
      answer += bytes.toString("latin1");
      if (!answer.startsWith("HTTP/1.1 200")) socket.destroy(new Error(`a wrong answer: ${answer}`));
      if (!answer.endsWith("\r\n\r\nHello, World")) return;
      answer = "";
      sendNext();
    });
    socket.on("connect", sendNext).on("error", reject);
    socket.on("close", () => (left <= 0 ? resolve() : reject(new Error("the server closed a connection"))));
  };
  await Promise.all(Array.from({ length: CONNECTIONS }, () => new Promise(drive)));
}

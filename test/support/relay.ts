import { EventEmitter, on, once } from "node:events";
import { type AddressInfo, connect, createServer, type Socket } from "node:net";

const RESUMED = Symbol("resumed");

/** A link to a server of the tests that can go silent: it then forwards nothing, and closes nothing. */
export class Relay {
  /** Both ends of every connection. */
  readonly #sockets = new Set<Socket>();
  readonly #lost = new WeakSet<Socket>();
  readonly #server = createServer({ allowHalfOpen: true }, (client) => this.#accept(client));
  readonly #traffic = new EventEmitter();
  #isSilent = false;

  private constructor(private readonly target: URL) {}

  /** `address` is the server's `host:port`. */
  static async start(address: string) {
    const relay = new Relay(new URL(`tcp://${address}`));
    await once(relay.#server.listen(0, "127.0.0.1"), "listening");
    return relay;
  }

  get address() {
    return `127.0.0.1:${(this.#server.address() as AddressInfo).port}`;
  }

  silence() {
    this.#isSilent = true;
    for (const socket of this.#sockets) socket.pause();
  }

  /** Goes silent once it has forwarded this text. */
  async silenceAfter(text: string) {
    for await (const [bytes] of on(this.#traffic, "data")) if (bytes.includes(text)) return this.silence();
  }

  /** The link works again, and delivers what it held back. */
  resume() {
    this.#isSilent = false;
    for (const socket of this.#sockets) {
      if (!this.#lost.has(socket)) socket.resume().emit(RESUMED);
    }
  }

  /** New connections work again. The old ones stay silent, as they do when a firewall has forgotten them. */
  resumeForNewConnections() {
    for (const socket of this.#sockets) this.#lost.add(socket);
    this.resume();
  }

  close() {
    this.#server.close();
    for (const socket of this.#sockets) socket.destroy();
  }

  #accept(client: Socket) {
    const server = connect({ host: this.target.hostname, port: Number(this.target.port), allowHalfOpen: true });
    this.#forward(client, server);
    this.#forward(server, client);
  }

  #forward(from: Socket, to: Socket) {
    const end = () => {
      if (this.#isSilent || this.#lost.has(from)) return void from.once(RESUMED, end);
      to.destroySoon();
      this.#sockets.delete(from.destroy());
    };
    this.#sockets.add(from.setNoDelay());
    from.on("data", (bytes) => to.write(bytes)).on("data", (bytes) => this.#traffic.emit("data", bytes));
    from.on("end", end).on("error", end).on("close", end);
    if (this.#isSilent) from.pause();
  }
}

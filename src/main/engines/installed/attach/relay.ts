import type { ProcessLink } from '../process-link';
import type { Ending } from '../process/child';
import type { SessionPeer } from './door';
import { fromSession } from './protocol';

export interface RelayOwner {
  interrupt(): void;
  terminate(): void;
  /** A session has come or gone. */
  attached(attached: boolean): void;
}

/** Inside `bindscope exec`: joins the program's agents to whichever session is attached. */
export class Relay {
  private readonly links = new Map<number, ProcessLink>();
  private lastAgent = 0;
  private peer?: SessionPeer;

  /** While `waiting`, the program does not begin without a session. */
  constructor(private readonly owner: RelayOwner, private waiting: boolean) {}

  get occupied(): boolean {
    return this.peer !== undefined;
  }

  add(link: ProcessLink): void {
    const agent = ++this.lastAgent;
    this.links.set(agent, link);
    link.listen({
      message: (text) => this.peer?.send({ type: 'message', agent, text }),
      closed: () => {
        this.links.delete(agent);
        this.peer?.send({ type: 'closed', agent });
      },
    });
    if (this.peer) this.introduce(agent, link);
    else if (!this.waiting) link.detach();
  }

  admit(peer: SessionPeer): void {
    this.peer = peer;
    this.waiting = false;
    for (const [agent, link] of this.links) this.introduce(agent, link);
    peer.receiveWith((message) => this.obey(message));
    for (const event of ['end', 'close']) peer.socket.on(event, () => this.peer === peer && this.dismiss());
    this.owner.attached(true);
  }

  /** Lets the program run on without a session. */
  dismiss(): void {
    const { peer } = this;
    this.peer = undefined;
    this.waiting = false;
    for (const link of this.links.values()) link.detach();
    peer?.socket.destroy();
    if (peer) this.owner.attached(false);
  }

  /** Resolves once the session, if there is one, has been told. */
  async finish(ending: Ending): Promise<void> {
    const { peer } = this;
    this.peer = undefined;
    peer?.send({ type: 'exited', ...ending });
    if (peer) await new Promise<void>((resolve) => peer.socket.on('close', resolve).end(resolve));
  }

  private introduce(agent: number, link: ProcessLink): void {
    link.attach();
    this.peer?.send({ type: 'opened', agent });
  }

  private obey(message: unknown): void {
    const order = fromSession.safeParse(message).data;
    if (order?.type === 'message') this.links.get(order.agent)?.send(order.text);
    if (order?.type === 'cancel') this.links.get(order.agent)?.cancel();
    if (order?.type === 'interrupt') this.owner.interrupt();
    if (order?.type === 'terminate') this.owner.terminate();
  }
}

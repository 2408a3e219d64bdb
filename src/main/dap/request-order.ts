import type { Session } from '../session/session';

/** When a request may begin. A client may send several without waiting for answers. */
export type Turn =
  /** It neither sets the program up nor moves it. */
  | 'atOnce'
  /** After the set-up before it has been answered. */
  | 'setUp'
  /** After earlier set-up has been sent to the agent, but not answered: the agent may be busy for ever. */
  | 'moving'
  /** As `moving`, and later set-up waits for it. */
  | 'ending';

export class RequestOrder {
  private setUp = Promise.resolve();

  constructor(private readonly session: Session) {}

  schedule(turn: Turn, answer: () => Promise<void>): Promise<void> {
    if (turn === 'setUp') return (this.setUp = this.setUp.then(answer));
    if (turn === 'ending') return (this.setUp = this.settled().then(answer));
    return turn === 'moving' ? this.settled().then(answer) : answer();
  }

  settled(): Promise<void> {
    return this.session.withoutWaitingForAgents(this.setUp);
  }
}

import type { Session } from '../session/session';

/** Each of these waits for those before it, since a client may send them all without waiting for answers. */
const SET_UP = /^(launch|attach|configurationDone|set\w*Breakpoints|bindscope\/set\w+)$/;

/** These wait until earlier set-up has been sent to the agent, but not for its answer: it may be busy for ever. */
const ENDING = /^(restart|terminate|disconnect)$/;
const MOVING = /^(continue|next|step(In|Out|Back)|reverseContinue|pause|bindscope\/(runTo|stepBackOut|\w+BlockCall))$/;

/** Decides when each request may begin. Those that only ask begin at once. */
export class RequestOrder {
  private setUp = Promise.resolve();

  constructor(private readonly session: Session) {}

  schedule(command: string, answer: () => Promise<void>): void {
    if (SET_UP.test(command)) this.setUp = this.setUp.then(answer);
    else if (ENDING.test(command)) this.setUp = this.settled().then(answer);
    else void (MOVING.test(command) ? this.settled().then(answer) : answer());
  }

  settled(): Promise<void> {
    return this.session.withoutWaitingForAgents(this.setUp);
  }
}

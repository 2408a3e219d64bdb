import type { ArgumentsOf, Command, ResultOf } from '../src/shared/requests';
import { DapProcess } from '../test/support/dap-process';

/** A fresh `bindscope dap`, with typed requests. */
export class Adapter {
  readonly dap = new DapProcess();

  request<C extends Command>(command: C, args: ArgumentsOf<C>): Promise<ResultOf<C>> {
    return this.dap.request(command, args) as Promise<ResultOf<C>>;
  }

  /** Waits for the stop and for its first page of frames, and answers with the innermost one's id. */
  async stop(): Promise<number> {
    const { event, body } = await this.dap.nextEvent('stopped', 'exited');
    if (event !== 'stopped') throw new Error(`The program ended early: ${this.dap.output('stderr')}`);
    const { stackFrames } = await this.request('stackTrace', { threadId: body.threadId, levels: 50 });
    return stackFrames[0]?.id ?? 0;
  }
}

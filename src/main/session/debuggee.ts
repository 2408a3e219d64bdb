import type { Engine } from '../engines/engine';
import type { AgentConnection } from './agent-connection';
import type { Paths } from './paths';

const THREAD_IDS_PER_PROCESS = 1_000_000;

/** One Ruby process of a run. The embedded engine has exactly one. */
export class Debuggee {
  /** The agent's numbers of the threads last seen, which is the answer while the program runs. */
  threads: { id: number; name: string }[] = [{ id: 1, name: 'main' }];

  constructor(
    readonly agent: AgentConnection,
    readonly index: number,
    readonly engine: Engine,
    private readonly paths: Paths,
  ) {}

  /** Each agent numbers its threads from 1, while a client needs ids that differ across processes. */
  threadId(agentThread: number): number {
    return this.index * THREAD_IDS_PER_PROCESS + agentThread;
  }

  /** The reverse of `threadId`, or undefined for a thread of another process. */
  agentThread(threadId: number): number | undefined {
    return Math.floor(threadId / THREAD_IDS_PER_PROCESS) === this.index ? threadId % THREAD_IDS_PER_PROCESS : undefined;
  }

  /** The file that Ruby reports, as the client names it. */
  clientPath(rubyPath: string): string {
    return this.paths.asClientNamed(this.engine.toLocalPath(rubyPath));
  }
}

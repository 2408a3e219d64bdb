import type { Thread } from '../../shared/requests/run';
import { decodeSource, readSource, type SourceText } from '../analysis/source-text';
import type { Engine } from '../engines/engine';
import { Commands } from '../protocol';
import type { AgentConnection } from './agent-connection';
import type { Paths } from './paths';

const THREAD_IDS_PER_PROCESS = 1_000_000;

/** One Ruby process of a run. The embedded engine has exactly one. */
export class Debuggee {
  /** The agent's numbers of the threads last seen, which is the answer while the program runs. */
  threads: Thread[] = [{ id: 1, name: 'main' }];
  private readonly texts = new Map<string, Promise<SourceText | undefined>>();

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

  /** The text that code was compiled from. Where the agent has none, the file as it is now. */
  async sourceOf({ path, text }: { path?: string; text?: string }): Promise<SourceText | undefined> {
    if (path === undefined) return undefined;
    return (text === undefined ? undefined : await this.loadedText(text)) ?? readSource(path).catch(() => undefined);
  }

  loadedText(id: string): Promise<SourceText | undefined> {
    const known = this.texts.get(id) ?? this.agent.request(Commands.loadedText, { id })
      .then((bytes) => decodeSource(Buffer.from(bytes, 'base64'), id))
      .catch(() => undefined);
    this.texts.set(id, known);
    return known;
  }

  /** The file that Ruby reports, as the client names it. */
  clientPath(rubyPath: string): string {
    return this.paths.asClientNamed(this.engine.toLocalPath(rubyPath));
  }
}

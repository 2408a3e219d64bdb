import type { EngineInfo } from '../../../../shared/requests/run';
import type { AgentListener, Engine, EngineListener } from '../../engine';
import type { Connection } from './connect';
import type { PathMappings } from './path-mappings';
import { fromProgram } from './protocol';

const TERMINATE_TIMEOUT_MS = 10_000;

/** A program that `bindscope exec` runs. Its stdio stays with that command. */
export class AttachedEngine implements Engine {
  private readonly agents = new Map<number, AgentListener>();
  private readonly over: Promise<void>;
  private ending: { code?: number; failure?: string } = { failure: 'The connection to the program was lost.' };

  constructor(
    readonly info: EngineInfo,
    private readonly peer: Connection['peer'],
    private readonly paths: PathMappings,
    private readonly listener: EngineListener,
  ) {
    // The listener may be called only once its run has this engine.
    queueMicrotask(() => peer.receiveWith((message) => this.receive(message)));
    const closed = new Promise<void>((resolve) => (peer.socket.closed ? setImmediate(resolve) : peer.socket.on('close', resolve)));
    this.over = closed.then(() => listener.exited(this.ending.code, this.ending.failure));
  }

  writeInput(): void {}
  endInput(): void {}
  resize(): void {}
  holdOutput(): void {}

  interrupt(): void {
    this.peer.send({ type: 'interrupt' });
  }

  terminate(): Promise<void> {
    this.peer.send({ type: 'terminate' });
    return this.awaitClose();
  }

  detach(): Promise<void> {
    this.ending = {};
    this.peer.socket.end();
    return this.awaitClose();
  }

  toLocalPath(rubyPath: string): string {
    return this.paths.toLocal(rubyPath);
  }

  toRubyPath(localPath: string): string {
    return this.paths.toRemote(localPath);
  }

  /** A tunnel can die without a word. */
  private awaitClose(): Promise<void> {
    const deadline = setTimeout(() => this.peer.socket.destroy(), TERMINATE_TIMEOUT_MS);
    return this.over.finally(() => clearTimeout(deadline));
  }

  private receive(data: unknown): void {
    const message = fromProgram.safeParse(data).data;
    if (!message) return;
    if (message.type === 'exited') return void (this.ending = message);
    const { agent } = message;
    if (message.type === 'message') return this.agents.get(agent)?.message(message.text);
    this.agents.get(agent)?.closed();
    this.agents.delete(agent);
    if (message.type === 'closed') return;
    this.listener.agent({
      send: (text) => this.peer.send({ type: 'message', agent, text }),
      cancel: () => this.peer.send({ type: 'cancel', agent }),
      listen: (listener) => this.agents.set(agent, listener),
    });
  }
}

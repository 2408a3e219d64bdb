import { createServer, type Socket } from 'node:net';
import { join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { messageOf } from '../../../shared/user-error';
import { withAgent } from './environment';
import { makePrivateFolder, removeFolder } from './private-folder';
import { ProcessLink } from './process-link';
import type { Child, ChildListener, Command, Ending, StartChild } from './process/child';
import { killTree, signal } from './process/tree';
import { Relatives } from './relatives';

export interface SupervisorListener extends ChildListener {
  /** A Ruby process has loaded the agent. */
  process(link: ProcessLink): void;
}

/** Runs a command with the agent. The run lasts until the command and every debugged process have ended. */
export class Supervisor {
  readonly child: Child;
  private readonly folder = makePrivateFolder();
  private readonly server = createServer((socket) => this.accept(socket));
  private readonly links = new Map<Socket, ProcessLink>();
  private readonly relatives = new Relatives();
  private readonly finished: Promise<void>;
  private markFinished?: () => void;
  private ending?: Ending;
  private terminated = false;
  private finishing = false;

  constructor(
    command: Command,
    start: StartChild,
    private readonly listener: SupervisorListener,
    { debug, unbuffered }: { debug: boolean; unbuffered: boolean },
  ) {
    const address = join(this.folder, 'agent');
    this.finished = new Promise((resolve) => (this.markFinished = resolve));
    this.server.listen(address);
    try {
      const env = withAgent(command.env, { address: debug ? address : undefined, unbuffered });
      this.child = start({ ...command, env }, {
        output: (stream, bytes) => listener.output(stream, bytes),
        exited: (ending) => {
          this.ending ??= ending;
          this.finishIfOver().catch((error: unknown) => this.fail(error));
        },
      });
    } catch (error) {
      this.stopListening();
      throw error;
    }
  }

  /** Resolves after `exited`. */
  terminate(): Promise<void> {
    if (!this.finishing && !this.terminated) {
      this.terminated = true;
      killTree([this.child.pid, ...this.debuggedPids()].filter((pid) => pid !== undefined));
      this.child.holdOutput(false);
      for (const socket of this.links.keys()) socket.destroy();
    }
    return this.finished;
  }

  /** Leaves the program running without the debugger. No `exited` follows. False if it cannot be left. */
  abandon(): boolean {
    if (this.finishing || this.terminated || !this.child.abandon) return false;
    this.finishing = true;
    this.stopListening();
    for (const [socket, link] of this.links) {
      link.detach();
      socket.end().unref();
    }
    this.child.abandon();
    this.markFinished?.();
    return true;
  }

  /** To the first process or, once that has gone, to those that it left. */
  signal(name: NodeJS.Signals): void {
    for (const pid of this.ending ? this.debuggedPids() : [this.child.pid]) if (pid !== undefined) signal(pid, name);
  }

  private debuggedPids(): number[] {
    return [...this.links.values()].flatMap(({ pid }) => pid ?? []);
  }

  private accept(socket: Socket): void {
    if (this.terminated) return void socket.destroy();
    const tellRelatives = (): void => this.relatives.update([...this.links.values()]);
    const link = new ProcessLink(socket, () => {
      this.listener.process(link);
      tellRelatives();
    });
    link.onStopOrGo = tellRelatives;
    this.links.set(socket, link);
    socket.on('close', () => {
      this.links.delete(socket);
      tellRelatives();
      this.finishIfOver().catch((error: unknown) => this.fail(error));
    });
  }

  private async finishIfOver(): Promise<void> {
    // A child's connection is made before its parent exits, but may be heard of one turn later.
    await setImmediate();
    await setImmediate();
    if (!this.ending || this.links.size > 0 || this.finishing) return;
    this.finishing = true;
    this.stopListening();
    await this.child.close();
    this.listener.exited(this.terminated ? { code: this.ending.code } : this.ending);
    this.markFinished?.();
  }

  /** The run must end even if clearing up after it fails, or whoever waits for it would hang. */
  private fail(error: unknown): void {
    const failure = `The run could not be cleared up: ${messageOf(error)}`;
    this.listener.exited({ code: this.ending?.code ?? 1, failure });
    this.markFinished?.();
  }

  private stopListening(): void {
    this.server.close();
    removeFolder(this.folder);
  }
}

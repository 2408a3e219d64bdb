import { basename } from 'node:path';
import type { DebugProtocol as Dap } from '@vscode/debugprotocol';
import type { Breakpoint } from '../../../shared/requests/breakpoints';
import { messageOf, UserError } from '../../../shared/user-error';
import { Commands } from '../../protocol';
import type { DataSpec, Trigger } from '../../protocol/breakpoints';
import { programEnded } from '../agent-connection';
import type { Debuggee } from '../debuggee';
import type { Feature } from '../feature';
import type { StopWording } from '../run';
import type { Session } from '../session';
import type { Stop } from '../stop';
import type { VariableAddress } from '../values/values';
import { bound, failed } from './status';
import { parseTrigger } from './trigger';

const GLOBAL = /^\$[\p{L}_][\p{L}\p{N}_]*$/u;

/** A global is known by its name in any run. Any other variable belongs to one process, which holds its reader. */
interface Target {
  name: string;
  debuggee?: Debuggee;
  reader?: number;
  /** Its reader was in a copy of the past. Only the history can follow it. */
  fromPast?: boolean;
}

export class DataBreakpoints implements Feature {
  /** Learns of a variable that a data breakpoint may be set on, while its stop lasts. */
  onPrepared?: (dataId: string, name: string, address: VariableAddress) => Promise<void>;
  private readonly targets = new Map<string, Target>();
  private breakpoints: { id: number; dataId: string; identity: string; target: Target; trigger: Trigger }[] = [];

  constructor(private readonly session: Session) {}

  /** `locate` is not called for a global, which needs no stop. */
  async describe(name: string, locate: () => VariableAddress): Promise<Dap.DataBreakpointInfoResponse['body']> {
    const info = { description: name, accessTypes: ['write' as const] };
    if (GLOBAL.test(name) && name !== '$_') return { ...info, dataId: name, canPersist: true };
    try {
      const address = locate();
      const { stop, place, handle } = address;
      const { debuggee } = stop;
      const reader = await stop.agent.request(Commands.prepareDataBreakpoint, { name, place, handle });
      const dataId = `${name}#${this.session.client.nextId()}`;
      this.targets.set(dataId, { name, debuggee, reader, fromPast: debuggee.engine.history?.inPast });
      await this.onPrepared?.(dataId, name, address);
      return { ...info, dataId, canPersist: false };
    } catch (error) {
      return { dataId: null, description: messageOf(error) };
    }
  }

  async set(wanted: Dap.DataBreakpoint[]): Promise<Breakpoint[]> {
    const earlier = new Map(this.breakpoints.map(({ identity, id }) => [identity, id]));
    this.breakpoints = [];
    const statuses = wanted.map((one) => {
      const identity = JSON.stringify([one.dataId, one.condition, one.hitCondition]);
      const id = earlier.get(identity) ?? this.session.client.nextId();
      earlier.delete(identity);
      try {
        const { dataId } = one;
        this.breakpoints.push({ id, dataId, identity, target: this.target(one), trigger: parseTrigger(one) });
        return bound(id);
      } catch (error) {
        return failed(id, messageOf(error));
      }
    });
    await this.session.configureAgents((debuggee) => this.send(debuggee));
    return statuses;
  }

  all(): { id: number; dataId: string; name: string; trigger: Trigger }[] {
    return this.breakpoints.map(({ id, dataId, target: { name }, trigger }) => ({ id, dataId, name, trigger }));
  }

  /** What one process watches. */
  specs(debuggee: Debuggee): DataSpec[] {
    return this.breakpoints
      .filter(({ target }) => (target.debuggee ?? debuggee) === debuggee && !target.fromPast)
      .map(({ id, target: { name, reader }, trigger }) => ({ ...trigger, id, name, reader }));
  }

  configure(debuggee: Debuggee): void {
    this.send(debuggee).catch(programEnded);
  }

  wording({ cause: { change }, debuggee }: Stop): StopWording | undefined {
    if (!change) return undefined;
    const writer = change.path ? ` at ${basename(debuggee.clientPath(change.path))}:${change.line}` : '';
    const text = `${change.name} changed from ${change.before} to ${change.after}${writer}`;
    return { description: text, text };
  }

  ended(): void {
    this.targets.clear();
    for (const { id } of this.breakpoints.filter(({ target }) => target.debuggee)) {
      this.session.client.emit('breakpoint', { reason: 'removed', breakpoint: failed(id, 'Its variable ended with the run.') });
    }
    this.breakpoints = this.breakpoints.filter(({ target }) => !target.debuggee);
  }

  private send(debuggee: Debuggee): Promise<void> {
    return debuggee.agent.request(Commands.setDataBreakpoints, { breakpoints: this.specs(debuggee) });
  }

  private target({ dataId, accessType = 'write' }: Dap.DataBreakpoint): Target {
    if (accessType !== 'write') throw new UserError('Only writes can be watched.');
    const target = GLOBAL.test(dataId) ? { name: dataId } : this.targets.get(dataId);
    if (!target) throw new UserError('This variable belongs to an earlier run.');
    return target;
  }
}

import { basename } from 'node:path';
import type { DebugProtocol as Dap } from '@vscode/debugprotocol';
import type { Breakpoint } from '../../../shared/requests/breakpoints';
import { messageOf, UserError } from '../../../shared/user-error';
import type { Debuggee } from '../debuggee';
import type { Feature } from '../feature';
import type { Session } from '../session';
import type { DataChange, Stop } from '../stop';
import { type Context, localPath } from '../values/agent-values';
import { contextOf } from '../values/evaluation';
import { References } from '../values/references';
import { bound, failed } from './status';
import { parseTrigger, type Trigger } from './trigger';

const GLOBAL = /^\$[\p{L}_][\p{L}\p{N}_]*$/u;

/** Where a variable lives: in a place or, with `handle`, in that value. */
export interface VariableAddress extends Context {
  handle?: number;
}

/** A global is known by its name in any run. Any other variable belongs to one process, which holds its reader. */
interface Target {
  name: string;
  debuggee?: Debuggee;
  reader?: number;
  /** Its reader was in a copy of the past. Only the history can follow it. */
  fromPast?: boolean;
}

export class DataBreakpoints implements Feature {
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
      const { navigator, engine } = stop.debuggee.run;
      const reader = await stop.agent.request<number>('prepareDataBreakpoint', { name, place, handle });
      const dataId = `${name}#${this.session.nextId()}`;
      this.targets.set(dataId, { name, debuggee: stop.debuggee, reader, fromPast: engine.history?.inPast });
      await navigator.watch?.(dataId, name, address);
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
      const id = earlier.get(identity) ?? this.session.nextId();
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

  /** What one process watches, as the agent's DataBreakpoints takes it. */
  specs(debuggee: Debuggee): (Trigger & { id: number; name: string; reader?: number })[] {
    return this.breakpoints
      .filter(({ target }) => (target.debuggee ?? debuggee) === debuggee && !target.fromPast)
      .map(({ id, target: { name, reader }, trigger }) => ({ ...trigger, id, name, reader }));
  }

  configure(debuggee: Debuggee): void {
    this.send(debuggee).catch(() => undefined);
  }

  ended(): void {
    this.targets.clear();
    for (const { id } of this.breakpoints.filter(({ target }) => target.debuggee)) {
      this.session.emit('breakpoint', { reason: 'removed', breakpoint: failed(id, 'Its variable ended with the run.') });
    }
    this.breakpoints = this.breakpoints.filter(({ target }) => !target.debuggee);
  }

  private send(debuggee: Debuggee): Promise<void> {
    return debuggee.agent.request('setDataBreakpoints', { breakpoints: this.specs(debuggee) });
  }

  private target({ dataId, accessType = 'write' }: Dap.DataBreakpoint): Target {
    if (accessType !== 'write') throw new UserError('Only writes can be watched.');
    const target = GLOBAL.test(dataId) ? { name: dataId } : this.targets.get(dataId);
    if (!target) throw new UserError('This variable belongs to an earlier run.');
    return target;
  }
}

export function addressOf(
  session: Session,
  { name, variablesReference, frameId }: { name: string; variablesReference?: number; frameId?: number },
): VariableAddress {
  if (!variablesReference) return contextOf(session, { frameId });
  const container = References.find(session, variablesReference);
  const place = container.placeOf?.(name);
  return place ? { ...container.context, place } : { ...container.context, handle: container.handle };
}

export function describeChange(stop: Stop, change: DataChange): { description: string; text: string } {
  const writer = change.path ? ` at ${basename(localPath(stop, change.path))}:${change.line}` : '';
  const text = `${change.name} changed from ${change.before} to ${change.after}${writer}`;
  return { description: text, text };
}

import { basename } from 'node:path';
import type { DebugProtocol as Dap } from '@vscode/debugprotocol';
import type { Breakpoint } from '../../../shared/requests/breakpoints';
import { messageOf, UserError } from '../../../shared/user-error';
import { Commands, Events } from '../../protocol';
import type { MethodSpec } from '../../protocol/breakpoints';
import type { BodyOf } from '../../protocol/define';
import { programEnded } from '../agent-connection';
import type { Debuggee } from '../debuggee';
import type { Feature } from '../feature';
import type { Session } from '../session';
import { bound, failed, pending } from './status';
import { parseTrigger } from './trigger';

const CONSTANT = String.raw`\p{Lu}[\p{L}\p{N}_]*`;
const METHOD = String.raw`[\p{L}_][\p{L}\p{N}_]*[?!=]?|\[\]=?|[-+]@?|\*\*?|<=>|<<|>>|[<>]=?|===?|[=!]~|!=?|[/%&|^~\x60]`;
const METHOD_NAME = new RegExp(`^(?:(?:::)?(${CONSTANT}(?:::${CONSTANT})*)(#|\\.|::))?(${METHOD})$`, 'u');

interface MethodBreakpoint {
  identity: string;
  spec?: MethodSpec;
  status: Breakpoint;
  /** The client has its status, and so hears of changes. */
  told: boolean;
}

export class MethodBreakpoints implements Feature {
  private breakpoints: MethodBreakpoint[] = [];

  constructor(private readonly session: Session) {}

  async set(wanted: Dap.FunctionBreakpoint[]): Promise<Breakpoint[]> {
    const earlier = new Map(this.breakpoints.map(({ identity, status }) => [identity, status.id]));
    this.breakpoints = wanted.map((one) => {
      const identity = JSON.stringify([one.name, one.condition, one.hitCondition]);
      const id = earlier.get(identity) ?? this.session.client.nextId();
      earlier.delete(identity);
      try {
        return { identity, spec: parseSpec(id, one), status: notDefined(id), told: false };
      } catch (error) {
        return { identity, status: failed(id, messageOf(error)), told: false };
      }
    });
    await this.session.configureAgents((debuggee) => this.send(debuggee));
    for (const breakpoint of this.breakpoints) breakpoint.told = true;
    return this.breakpoints.map(({ status }) => status);
  }

  specs(): MethodSpec[] {
    return this.breakpoints.flatMap(({ spec }) => spec ?? []);
  }

  configure(debuggee: Debuggee): void {
    this.send(debuggee).catch(programEnded);
  }

  connected(debuggee: Debuggee): void {
    debuggee.agent.on(Events.methodBound, (binding) => this.bind(debuggee, binding));
  }

  private bind(debuggee: Debuggee, { id, found, path, line }: BodyOf<typeof Events.methodBound>): void {
    const breakpoint = this.breakpoints.find(({ spec }) => spec?.id === id);
    const local = path && debuggee.clientPath(path);
    const place = local ? { source: { name: basename(local), path: local }, line } : {};
    const status = found ? { ...bound(id), ...place } : notDefined(id);
    if (!breakpoint || JSON.stringify(status) === JSON.stringify(breakpoint.status)) return;
    breakpoint.status = status;
    if (breakpoint.told) this.session.client.emit('breakpoint', { reason: 'changed', breakpoint: status });
  }

  private send({ agent }: Debuggee): Promise<void> {
    return agent.request(Commands.setMethodBreakpoints, { breakpoints: this.specs() });
  }
}

function notDefined(id: number): Breakpoint {
  return pending(id, 'This method is not defined yet.');
}

function parseSpec(id: number, wanted: Dap.FunctionBreakpoint): MethodSpec {
  const [, owner, separator, name] = METHOD_NAME.exec(wanted.name.trim()) ?? [];
  if (!name) throw new UserError(`"${wanted.name}" is not a method. Write Class#name or Class.name.`);
  return { ...parseTrigger(wanted), id, owner, singleton: owner !== undefined && separator !== '#', name };
}

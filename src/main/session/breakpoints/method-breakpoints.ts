import { basename } from 'node:path';
import type { DebugProtocol as Dap } from '@vscode/debugprotocol';
import * as z from 'zod';
import type { Breakpoint } from '../../../shared/requests/breakpoints';
import { messageOf, UserError } from '../../../shared/user-error';
import type { Debuggee } from '../debuggee';
import type { Feature } from '../feature';
import type { Session } from '../session';
import { bound, failed, pending } from './status';
import { parseTrigger, type Trigger } from './trigger';

const CONSTANT = String.raw`\p{Lu}[\p{L}\p{N}_]*`;
const METHOD = String.raw`[\p{L}_][\p{L}\p{N}_]*[?!=]?|\[\]=?|[-+]@?|\*\*?|<=>|<<|>>|[<>]=?|===?|[=!]~|!=?|[/%&|^~\x60]`;
const METHOD_NAME = new RegExp(`^(?:(?:::)?(${CONSTANT}(?:::${CONSTANT})*)(#|\\.|::))?(${METHOD})$`, 'u');

const binding = z.object({
  id: z.number(),
  found: z.boolean(),
  path: z.string().optional(),
  line: z.number().optional(),
});

interface MethodSpec extends Trigger {
  id: number;
  owner?: string;
  singleton: boolean;
  name: string;
}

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
      const id = earlier.get(identity) ?? this.session.nextId();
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
    this.send(debuggee).catch(() => undefined);
  }

  agentEvent({ run }: Debuggee, name: string, body: unknown): void {
    if (name !== 'methodBound') return;
    const { id, found, path, line } = binding.parse(body);
    const breakpoint = this.breakpoints.find(({ spec }) => spec?.id === id);
    const local = path && this.session.paths.asClientNamed(run.engine.toLocalPath(path));
    const place = local ? { source: { name: basename(local), path: local }, line } : {};
    const status = found ? { ...bound(id), ...place } : notDefined(id);
    if (!breakpoint || JSON.stringify(status) === JSON.stringify(breakpoint.status)) return;
    breakpoint.status = status;
    if (breakpoint.told) this.session.emit('breakpoint', { reason: 'changed', breakpoint: status });
  }

  private send({ agent }: Debuggee): Promise<void> {
    return agent.request('setMethodBreakpoints', { breakpoints: this.specs() });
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

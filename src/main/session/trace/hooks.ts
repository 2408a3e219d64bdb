import { isAbsolute, sep } from 'node:path';
import { checkedEvents, TRACE_EVENTS, type TraceHook, type TraceHookStatus } from '../../../shared/requests/trace';
import { parseMethodFilter } from '../../../shared/trace-text';
import { messageOf, UserError } from '../../../shared/user-error';
import { Commands, Events } from '../../protocol';
import type { HookSpec } from '../../protocol/trace';
import { programEnded } from '../agent-connection';
import type { Debuggee } from '../debuggee';
import type { Feature } from '../feature';
import type { Session } from '../session';
import { tracePointName } from './events';

/** The user's trace hooks. One that fails stays off until it is sent again. */
export class TraceHooks implements Feature {
  private specs: HookSpec[] = [];
  /** An agent that rejoins after a visit to the past must also hear that the last hook has gone. */
  private wasUsed = false;
  private readonly errors = new Map<string, string>();

  constructor(private readonly session: Session) {}

  async set(hooks: TraceHook[]): Promise<TraceHookStatus[]> {
    if (new Set(hooks.map(({ id }) => id)).size < hooks.length) throw new UserError('Two hooks have the same id.');
    this.errors.clear();
    this.wasUsed = true;
    this.specs = hooks.filter(({ enabled }) => enabled !== false).flatMap((hook) => {
      try {
        return [specOf(hook)];
      } catch (error) {
        this.errors.set(hook.id, messageOf(error));
        return [];
      }
    });
    await Promise.all(this.session.debuggees.map((debuggee) => this.send(debuggee).catch(programEnded)));
    return hooks.map(({ id }) => ({ id, error: this.errors.get(id) }));
  }

  configure(debuggee: Debuggee): void {
    if (this.wasUsed) this.send(debuggee).catch(programEnded);
  }

  connected({ agent }: Debuggee): void {
    const { client } = this.session;
    agent.on(Events.hookLog, ({ text }) => client.emit('output', { category: 'console', output: `${text}\n` }));
    agent.on(Events.hookFailed, ({ id, error }) => this.switchOff(id, error));
  }

  private send({ agent, engine }: Debuggee): Promise<void> {
    const inRuby = (file: string): string =>
      isAbsolute(file) ? engine.toRubyPath(this.session.client.paths.register(file)) : file.replaceAll(sep, '/');
    const hooks = this.specs.map((spec) => ({ ...spec, file: spec.file && inRuby(spec.file) }));
    return agent.request(Commands.setTraceHooks, { hooks });
  }

  private switchOff(id: string, error: string): void {
    if (this.errors.has(id)) return;
    this.errors.set(id, error);
    this.specs = this.specs.filter((spec) => spec.id !== id);
    this.session.client.notice(`A trace hook was switched off. ${error}`);
    this.session.client.emit('bindscope/traceHook', { id, error });
  }
}

function specOf({ id, source, events, file, method }: TraceHook): HookSpec {
  const names = checkedEvents(events ?? TRACE_EVENTS).map(tracePointName);
  if (names.length === 0) throw new UserError('A hook needs at least one event.');
  return {
    id,
    source,
    events: names,
    file: file?.trim().replace(/^\.[\\/]/, '') || undefined,
    method: method?.trim() ? parseMethodFilter(method.trim()) : undefined,
  };
}

import { isAbsolute, sep } from 'node:path';
import * as z from 'zod';
import { checkedEvents, TRACE_EVENTS, type TraceHook, type TraceHookStatus } from '../../../shared/requests/trace';
import { parseMethodFilter, type MethodFilter } from '../../../shared/trace-text';
import { messageOf, UserError } from '../../../shared/user-error';
import type { Debuggee } from '../debuggee';
import type { Feature } from '../feature';
import type { Session } from '../session';
import { tracePointName } from './events';

const logged = z.object({ text: z.string() });
const failed = z.object({ id: z.string(), error: z.string() });

interface HookSpec {
  id: string;
  source: string;
  events: string[];
  file?: string;
  method?: MethodFilter;
}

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
    await Promise.all(this.session.debuggees.map((debuggee) => this.send(debuggee)));
    return hooks.map(({ id }) => ({ id, error: this.errors.get(id) }));
  }

  configure(debuggee: Debuggee): void {
    if (this.wasUsed) void this.send(debuggee);
  }

  agentEvent(_debuggee: Debuggee, name: string, body: unknown): void {
    if (name === 'hookLog') this.session.emit('output', { category: 'console', output: `${logged.parse(body).text}\n` });
    if (name === 'hookFailed') this.switchOff(failed.parse(body));
  }

  private async send({ agent, run }: Debuggee): Promise<void> {
    const inRuby = (file: string): string =>
      isAbsolute(file) ? run.engine.toRubyPath(this.session.paths.register(file)) : file.replaceAll(sep, '/');
    const hooks = this.specs.map((spec) => ({ ...spec, file: spec.file && inRuby(spec.file) }));
    // A program that ends meanwhile leaves the hooks as they are, for the next run.
    await agent.request('setTraceHooks', { hooks }).catch(() => undefined);
  }

  private switchOff({ id, error }: z.infer<typeof failed>): void {
    if (this.errors.has(id)) return;
    this.errors.set(id, error);
    this.specs = this.specs.filter((spec) => spec.id !== id);
    this.session.notice(`A trace hook was switched off. ${error}`);
    this.session.emit('bindscope/traceHook', { id, error });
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

import { Adapter } from './adapter';
import { type Contender, markedLine, type Plan, programPath, timesIn } from './plan';

export type EngineName = 'embedded' | 'installed';

const WINDOWS_FILTERS = ['uncaught', 'serverError'];

/** One plan's program under the adapter. */
export class Debugging extends Adapter {
  constructor(private readonly plan: Plan) {
    super();
  }

  async begin(engine: EngineName, noDebug = false, filters = WINDOWS_FILTERS): Promise<void> {
    const { program, args, marker, condition } = this.plan;
    await this.request('initialize', { adapterID: 'bindscope' });
    await this.request('launch', { program: programPath(program), args, engine, noDebug });
    await this.breakAt(marker, condition);
    await this.request('setExceptionBreakpoints', { filters });
    await this.request('configurationDone', undefined);
  }

  /** In place of the earlier breakpoint. With no marker, there is none. */
  async breakAt(marker?: string, condition?: string): Promise<void> {
    const breakpoints = marker ? [{ line: markedLine(this.plan.program, marker), condition }] : [];
    await this.request('setBreakpoints', { source: { path: programPath(this.plan.program) }, breakpoints });
  }

  async move(command: 'continue' | 'next' | 'stepBack'): Promise<number> {
    await this.request(command, { threadId: 1 });
    return this.stop();
  }
}

export async function debugging<Result>(plan: Plan, use: (run: Debugging) => Promise<Result>): Promise<Result> {
  const run = new Debugging(plan);
  try {
    return await use(run);
  } finally {
    await run.dap.close();
  }
}

export function bindscope(engine: EngineName, { noDebug = false, filters = WINDOWS_FILTERS } = {}): Contender {
  return (plan) => {
    const started = performance.now();
    return debugging(plan, async (run) => {
      let toStop = NaN;
      await run.begin(engine, noDebug, filters);
      if (plan.atStop && !noDebug) {
        await run.stop();
        toStop = performance.now() - started;
        await run.breakAt();
        if (plan.atStop === 'step') await run.move('next');
        await run.request('continue', { threadId: 1 });
      }
      const { event, body } = await run.dap.nextEvent('stopped', 'exited');
      if (event !== 'exited' || body.exitCode !== 0) throw new Error(`${plan.program}: ${run.dap.output('stderr')}`);
      return { ...timesIn(run.dap.output('stdout')), toStop };
    });
  };
}

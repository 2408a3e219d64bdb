import type { ArgumentsOf, Command, ResultOf } from '../src/shared/requests';
import { DapProcess } from '../test/support/dap-process';
import { Project } from '../test/support/project';
import { RAILS_ENVIRONMENT, serverAddress, writeRailsApp } from '../test/support/rails-app';
import { median, milliseconds, printHead, printRow, repeated, timed } from './statistics';

const REQUESTS = 15;
/** Always true. With it the time counts from the hit, and not from the event. */
const NOTE_THE_TIME = '$hit_at = Process.clock_gettime(Process::CLOCK_REALTIME, :float_millisecond)';

/** Stops in the controller of test/rails/shop, on Puma, and asks for what the window shows there. */
export async function inAController(): Promise<void> {
  const app: Project = writeRailsApp(new Project({}));
  const dap = new DapProcess();
  const request = <C extends Command>(command: C, args: ArgumentsOf<C>): Promise<ResultOf<C>> =>
    dap.request(command, args) as Promise<ResultOf<C>>;

  async function showStop(): Promise<{ threadId: number; frameId: number }> {
    const { threadId } = (await dap.nextEvent('stopped')).body as { threadId: number };
    const frameId = (await request('stackTrace', { threadId, levels: 50 })).stackFrames[0]?.id ?? 0;
    const { scopes } = await request('scopes', { frameId });
    const open = scopes.filter(({ kind, variablesReference }) => kind !== 'globals' && variablesReference > 0);
    await Promise.all(open.map(({ variablesReference }) => request('variables', { variablesReference })));
    return { threadId, frameId };
  }

  try {
    const { path, line } = app.at('show');
    await request('initialize', { adapterID: 'bindscope' });
    await request('launch', { command: ['bin/rails', 'server'], cwd: app.folder, env: RAILS_ENVIRONMENT });
    await request('setBreakpoints', { source: { path }, breakpoints: [{ line, condition: NOTE_THE_TIME }] });
    await request('setExceptionBreakpoints', { filters: ['uncaught', 'serverError'] });
    await request('configurationDone', undefined);
    await dap.until(() => serverAddress(dap.output('stdout')));

    const steps: number[] = [];
    const [first, ...later] = await repeated(REQUESTS, async () => {
      const response = fetch(`${serverAddress(dap.output('stdout'))}/orders/1`);
      const { threadId, frameId } = await showStop();
      const shownAt = performance.timeOrigin + performance.now();
      const hitAt = Number((await request('evaluate', { expression: '$hit_at', frameId, context: 'watch' })).result);
      steps.push(await timed(() => request('next', { threadId }).then(showStop)));
      await request('continue', { threadId });
      await (await response).text();
      return shownAt - hitAt;
    });
    printHead('In a Rails controller: 50 frames, the locals and self', ['First stop', 'Later stops', 'Step over']);
    printRow([first, median(later), median(steps)].map(milliseconds));
  } finally {
    await dap.close();
    app.remove();
  }
}

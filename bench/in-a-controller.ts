import { Project } from '../test/support/project';
import { RAILS_ENVIRONMENT, serverAddress, writeRailsApp } from '../test/support/rails-app';
import { Adapter } from './adapter';
import { median, milliseconds, printHead, printRow, repeated, timed } from './statistics';

const REQUESTS = 15;
/** Always true. With it the time counts from the hit, and not from the event. */
const NOTE_THE_TIME = '$hit_at = Process.clock_gettime(Process::CLOCK_REALTIME, :float_millisecond)';

/** Stops in the controller of test/rails/shop, on Puma, and asks for what the window shows there. */
export async function inAController(): Promise<void> {
  const app: Project = writeRailsApp(new Project({}));
  const run = new Adapter();
  const { dap } = run;

  async function showStop(): Promise<{ threadId: number; frameId: number }> {
    const { threadId } = (await dap.nextEvent('stopped')).body as { threadId: number };
    const frameId = (await run.request('stackTrace', { threadId, levels: 50 })).stackFrames[0]?.id ?? 0;
    const { scopes } = await run.request('scopes', { frameId });
    const open = scopes.filter(({ kind, variablesReference }) => kind !== 'globals' && variablesReference > 0);
    await Promise.all(open.map(({ variablesReference }) => run.request('variables', { variablesReference })));
    return { threadId, frameId };
  }

  try {
    const { path, line } = app.at('show');
    await run.request('initialize', { adapterID: 'bindscope' });
    await run.request('launch', { command: ['bin/rails', 'server'], cwd: app.folder, env: RAILS_ENVIRONMENT });
    await run.request('setBreakpoints', { source: { path }, breakpoints: [{ line, condition: NOTE_THE_TIME }] });
    await run.request('setExceptionBreakpoints', { filters: ['uncaught', 'serverError'] });
    await run.request('configurationDone', undefined);
    await dap.until(() => serverAddress(dap.output('stdout')));

    const steps: number[] = [];
    const [first, ...later] = await repeated(REQUESTS, async () => {
      const response = fetch(`${serverAddress(dap.output('stdout'))}/orders/1`);
      const { threadId, frameId } = await showStop();
      const shownAt = performance.timeOrigin + performance.now();
      const hitAt = Number((await run.request('evaluate', { expression: '$hit_at', frameId, context: 'watch' })).result);
      steps.push(await timed(() => run.request('next', { threadId }).then(showStop)));
      await run.request('continue', { threadId });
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

import { scenario } from '../support/scenario';

// The installed engine has its turn in `npm run test:record`, which names it in ENGINES.
const ENGINES = process.env.ENGINES ? ['embedded', 'installed'] : ['embedded'];

/** A scenario with every line recorded. `options.engines` narrows it to one engine. */
export function historyScenario(title, program, story, { engines = ENGINES, launch = {}, ...options } = {}) {
  scenario(title, program, (ruby, project) => story(travelling(ruby), project), {
    engines: engines.filter((engine) => ENGINES.includes(engine)), launch: { record: true, ...launch }, ...options,
  });
}

/** Adds the verbs that go back. */
export const travelling = (ruby) => Object.assign(ruby, verbs);

const verbs = {
  stepBack(frame?) { return this.move('stepBack', frame); },
  stepBackOut(frame?) { return this.move('bindscope/stepBackOut', frame); },
  previousBlockCall() { return this.move('bindscope/previousBlockCall'); },
  reverseContinue() { return this.move('reverseContinue'); },
  goTo(position) { return this.move('bindscope/goTo', undefined, { position }); },
  continueFromHere() { return this.move('bindscope/continueFromHere'); },
  whoChanged(name, parent?) {
    return this.move('bindscope/whoChanged', parent ? undefined : 0, { name, variablesReference: parent?.variablesReference });
  },
  timeline(buckets = 1000) { return this.request('bindscope/timeline', { buckets }); },
  async value(expression) {
    return this.request('evaluate', { expression, frameId: await this.frameId(), context: 'watch' });
  },
  async watch(name, options = {}) {
    const { dataId } = await this.request('dataBreakpointInfo', { name, frameId: await this.frameId() });
    await this.request('setDataBreakpoints', { breakpoints: [{ dataId, ...options }] });
  },
};

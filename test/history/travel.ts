import { scenario } from '../support/scenario';

/** A scenario on the one engine that records. */
export function historyScenario(title, program, story, options = {}) {
  scenario(title, program, (ruby, project) => story(Object.assign(ruby, verbs), project), { engines: ['embedded'], ...options });
}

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
  async value(expression) {
    return this.request('evaluate', { expression, frameId: await this.frameId(), context: 'watch' });
  },
  async watch(name, options = {}) {
    const { dataId } = await this.request('dataBreakpointInfo', { name, frameId: await this.frameId() });
    await this.request('setDataBreakpoints', { breakpoints: [{ dataId, ...options }] });
  },
};

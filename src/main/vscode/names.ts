// What the extension's code and its manifest must agree on.

export const DEBUGGER_TYPE = 'bindscope';

export const CommandIds = {
  debugTest: 'bindscope.debugTest',
  nextBlockCall: 'bindscope.nextBlockCall',
  previousBlockCall: 'bindscope.previousBlockCall',
  stepBackOut: 'bindscope.stepBackOut',
  whoChanged: 'bindscope.whoChanged',
} as const;

export const THIS_FILE = { type: DEBUGGER_TYPE, request: 'launch', name: 'Debug this Ruby file', program: '${file}' };

import { setConsoleContext } from '../../../state/debug/context';
import { selectedFrame, useDebug } from '../../../state/debug/store';
import { holdsLocals, read, readScopes } from '../../../state/debug/values';
import { addWatch, pin, replaceWatch, unpin, useWatches } from '../../../state/debug/watches';
import { previewTokens } from '../../../ui/preview-tokens';
import { consoleTarget, evaluate } from '../repl/evaluation';
import { printLine, printNote } from '../repl/output';
import { atStop, type CommandGroup } from './command';
import { readingCommands } from './reading';

const longestInspect = 200_000;

async function printLocals(): Promise<void> {
  const { scopes } = await readScopes(selectedFrame(useDebug.getState())?.id ?? 0);
  for (const { name, variablesReference } of scopes.filter((scope) => holdsLocals(scope) || scope.kind === 'lets')) {
    const { variables } = variablesReference > 0 ? await read('variables', { variablesReference }) : { variables: [] };
    if (variables.length > 0) printLine({ text: name, kind: 'strong' });
    for (const { name: local, value, marks = [] } of variables) {
      const remarks = marks.map(({ text }) => `  ${text}`).join('');
      printLine({ text: `  ${local}`, kind: 'variable' }, { text: ' = ' }, ...previewTokens(value), {
        text: remarks,
        kind: 'muted',
      });
    }
  }
}

async function inspect(expression: string, signal: AbortSignal): Promise<void> {
  const { client, value } = await evaluate(expression, signal);
  const { text } = await client.request('bindscope/inspect', { valueId: value.valueId }, signal);
  printLine(...previewTokens(text.slice(0, longestInspect)));
  if (text.length > longestInspect) printNote(`… and ${text.length - longestInspect} more characters`);
}

async function explain(name: string, signal: AbortSignal): Promise<void> {
  const { client, place } = await consoleTarget(signal);
  const { summary, reasons } = await client.request('bindscope/explain', { ...place, name });
  printLine(
    ...summary.split('`').map((text, index) => ({ text, kind: index % 2 ? ('variable' as const) : undefined })),
  );
  for (const reason of reasons) printNote(reason);
}

async function enter(expression: string, signal: AbortSignal): Promise<void> {
  if (expression === '') return setConsoleContext(undefined);
  const {
    value: { kind, valueId, type },
  } = await evaluate(expression, signal);
  if (kind !== 'binding' && kind !== 'proc')
    throw new Error(`Expected a Binding or a Proc, not ${type ?? 'this value'}.`);
  const { pins } = await read('bindscope/pins', undefined);
  setConsoleContext({ name: expression, valueId, pinId: pins.find(({ name }) => name === expression)?.pinId });
}

async function pinValue(expression: string, signal: AbortSignal): Promise<void> {
  await pin((await evaluate(expression, signal)).value.valueId, expression);
}

async function unpinValue(name: string): Promise<void> {
  const found = (await read('bindscope/pins', undefined)).pins.find((each) => each.name === name);
  if (!found) throw new Error(`Nothing is pinned as “${name}”.`);
  await unpin(found.pinId);
}

function unwatch(expression: string): void {
  if (!useWatches.getState().expressions.includes(expression)) throw new Error(`“${expression}” is not a watch.`);
  replaceWatch(expression, '');
}

export const valueCommands: CommandGroup = {
  title: 'Values',
  commands: [
    { names: ['locals'], summary: 'List the variables, by scope', run: atStop(printLocals) },
    { names: ['inspect'], argument: 'EXPR', summary: 'Call the value’s own inspect', run: inspect },
    ...readingCommands,
    { names: ['explain'], argument: 'NAME', summary: 'Say what a name means here', run: explain },
    {
      names: ['in'],
      argument: '[EXPR]',
      summary: 'Evaluate in a Binding or Proc',
      details: [
        'Without EXPR, go back to the selected frame.',
        'It lasts for the stop, or across steps if EXPR is pinned.',
      ],
      run: atStop(enter),
    },
    { names: ['watch'], argument: 'EXPR', summary: 'Evaluate it at every stop', run: addWatch },
    { names: ['unwatch'], argument: 'EXPR', summary: 'Remove a watch', run: unwatch },
    { names: ['pin'], argument: 'EXPR', summary: 'Keep this object in view', run: atStop(pinValue) },
    { names: ['unpin'], argument: 'EXPR', summary: 'Let a pinned object go', run: atStop(unpinValue) },
  ],
};

import { checkedEvents, TRACE_EVENTS } from '../../../../shared/requests/trace';
import { checkHook } from '../../trace/check-hook';
import { hooksSettled } from '../../trace/connect';
import { parseHookCommand } from '../../trace/hook-command';
import { addHook, describeHook, removeHook, updateHook, useTraceSettings, type UserHook } from '../../trace/settings';
import { showSection } from '../../trace/store';
import { printLine, printNote } from '../repl/output';
import type { CommandGroup } from './command';

function hookNamed(id: string): UserHook {
  const found = useTraceSettings.getState().hooks.find((hook) => hook.id === id);
  if (!found) throw new Error(`There is no hook ${id}. Type ,hooks to list them.`);
  return found;
}

async function add(argument: string): Promise<void> {
  const draft = parseHookCommand(argument);
  await checkHook(draft);
  const { id } = addHook(draft);
  await hooksSettled();
  if (hookNamed(id).enabled) printNote(`Hook ${id} runs on ${describeHook(draft)}.`);
}

function list(): void {
  const { hooks } = useTraceSettings.getState();
  if (hooks.length === 0) printNote('There are no hooks. Type ,help hook to see how to add one.');
  for (const hook of hooks) {
    printLine({ text: `${hook.id} `, kind: 'strong' }, { text: `${describeHook(hook)}${hook.enabled ? '' : ' (off)'}`, kind: 'muted' });
    printLine({ text: hook.source.replace(/^/gm, '  ') });
    if (hook.error) printLine({ text: `  ${hook.error}`, kind: 'error' });
  }
}

async function toggle(id: string): Promise<void> {
  updateHook(id, { enabled: !hookNamed(id).enabled });
  await hooksSettled();
  printNote(`Hook ${id} is ${hookNamed(id).enabled ? 'on' : 'off'}.`);
}

function remove(id: string): void {
  removeHook(hookNamed(id).id);
  printNote(`Removed hook ${id}.`);
}

function record(argument: string): void {
  const named = ['', 'on', 'off'].includes(argument) ? [] : checkedEvents(argument.split(/[\s,]+/).filter(Boolean));
  useTraceSettings.setState({ isRecording: argument !== 'off', ...(named.length > 0 && { events: named }) });
  if (argument === 'off') return printNote('Not recording.');
  showSection('tree');
  printNote(`Recording ${useTraceSettings.getState().events.join(', ')}.`);
}

export const traceCommands: CommandGroup = {
  title: 'Tracing',
  commands: [
    {
      names: ['trace'],
      argument: '[EVENTS|off]',
      summary: 'Record events in the Trace panel',
      details: [',trace call,raise', `The events are ${TRACE_EVENTS.join(', ')}.`],
      run: record,
    },
    {
      names: ['hook'],
      argument: 'PROC',
      summary: 'Run Ruby at each trace event',
      details: [
        ',hook [EVENTS] [in FILE] [of METHOD] PROC',
        ',hook call,return of Order#total proc { |event, file, line, id, binding, classname| log event, id }',
        ',hook line in order.rb proc { |_, _, _, _, binding| stop if binding.eval("defined?(sum) && sum") == 3 }',
        'In a hook, log writes to this console and stop pauses the program.',
      ],
      run: add,
    },
    { names: ['hooks'], summary: 'List the hooks', run: list },
    { names: ['togglehook'], argument: 'N', summary: 'Switch a hook off or on', run: toggle },
    { names: ['unhook'], argument: 'N', summary: 'Remove a hook', run: remove },
  ],
};

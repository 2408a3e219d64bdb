import { parseMethodFilter } from '../../../shared/trace-text';
import { analysis } from '../../state/bridge/analysis';
import type { HookDraft } from './settings';

/** Throws for what can be seen to be wrong before any program runs. */
export async function checkHook({ source, events, method }: HookDraft): Promise<void> {
  if (source.trim() === '') throw new Error('Write the hook, such as proc { |event, file, line| log line }.');
  if (events.length === 0) throw new Error('Choose at least one event.');
  if (method) parseMethodFilter(method);
  const [problem] = await analysis.syntaxErrors(source);
  if (problem) throw new Error(`Line ${problem.line}: ${problem.message}`);
}

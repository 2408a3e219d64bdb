import { useConsoleContext } from '../../state/debug/context';
import { followFrame } from '../../state/debug/running-text';
import { selectedFrame, useDebug } from '../../state/debug/store';
import type { Span } from '../../ui/terminal/styled-text';

const longestName = 24;

/** "block (2 levels) in Shop::Order#total" is "total", "<class:Order>" is "Order", and "show.html.erb" is "show". */
function shortName(frameName: string): string {
  if (/\.(erb|haml|slim|j?builder)$/.test(frameName)) return frameName.replace(/^.* in |\..*/g, '');
  const owner = frameName.replace(/^.* in /, '');
  return /^<(?:\w+:)?(.*)>$/.exec(owner)?.[1] ?? owner.replace(/^.*[#.](?=.)/, '');
}

function clipped(name: string): string {
  const characters = [...name.replaceAll('\n', ' ')];
  return characters.slice(0, longestName).join('') + (characters.length > longestName ? '…' : '');
}

export function prompt(): Span {
  const state = useDebug.getState();
  const { context } = useConsoleContext.getState();
  const frame = selectedFrame(state);
  if (!state.stop)
    return state.status === 'idle' ? { text: 'main> ', kind: 'method' } : { text: 'running> ', kind: 'muted' };
  if (context) return { text: `in ${clipped(context.name)}> `, kind: 'variable' };
  const line = frame?.source?.path ? `:${followFrame(frame).line}` : '';
  const text = `${clipped(shortName(frame?.name ?? 'main'))}${line}> `;
  return state.stop.inPast ? { text: `past ${text}`, kind: 'variable' } : { text, kind: 'method' };
}

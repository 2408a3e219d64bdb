import type { Text } from '@codemirror/state';
import type { Variable } from '../../../shared/requests/values';
import { rubyIn } from '../../../shared/ruby-in-file';
import { analysis } from '../../state/bridge/analysis';
import { selectedFrame, useDebug } from '../../state/debug/store';
import { read } from '../../state/debug/values';

const MAX_READS = 100;

export type Shown = Pick<Variable, 'name' | 'value' | 'changed'>;

interface Place {
  id: number;
  path: string;
  line: number;
}

export interface InlineFacts {
  /** The locals that each line uses. */
  locals: { line: number; names: string[] }[];
  /** For each line, the longest part of each chain that can be read without running code. */
  reads: Map<number, Shown[]>;
}

let last: { key: string; text: Text; facts: Promise<InlineFacts> } | undefined;

/** All that inline values need besides the locals' own values. It is found once while those stay as they are. */
export function inlineFacts(frame: Place, text: Text): Promise<InlineFacts> {
  const key = `${frame.id} ${useDebug.getState().revision}`;
  if (last?.key !== key || last.text !== text) last = { key, text, facts: find(frame, text) };
  return last.facts;
}

async function find(frame: Place, text: Text): Promise<InlineFacts> {
  const ruby = rubyIn(frame.path, text.toString());
  const [reads, locals] = await Promise.all([
    readsIn(ruby, frame).catch(() => new Map<number, Shown[]>()),
    analysis.localsByLine(ruby, frame.line),
  ]);
  return { locals, reads };
}

async function readsIn(ruby: string, frame: Place): Promise<InlineFacts['reads']> {
  const lines = await analysis.readsByLine(ruby, frame.line);
  const expressions = [...new Set(lines.flatMap(({ chains }) => chains.flat()))].slice(-MAX_READS);
  if (expressions.length === 0 || selectedFrame(useDebug.getState())?.id !== frame.id) return new Map();
  const { values } = await read('bindscope/read', { frameId: frame.id, expressions });
  const found = new Map(values.flatMap((value, index) => {
    const name = expressions[index] ?? '';
    return value ? [[name, { name, value: value.result, changed: value.changed }] as const] : [];
  }));
  const longest = (chain: string[]): Shown[] => chain.flatMap((name) => found.get(name) ?? []).slice(0, 1);
  return new Map(lines.map(({ line, chains }) => [line, [...new Set(chains.flatMap(longest))]]));
}

import { readFile, stat } from 'node:fs/promises';
import { MAX_SOURCE_BYTES } from '../../analysis/source-text';
import type { LineAnchor } from '../../protocol/breakpoints';

/** As in src/agent/breakpoints/line_anchor.rb. */
const NEIGHBOURS = 5;

/** Each line's printable ASCII, which is the same whatever the file's encoding, indentation and line ends. */
export async function codeLinesIn(path: string): Promise<string[]> {
  const status = await stat(path).catch(() => undefined);
  if (!status?.isFile() || status.size > MAX_SOURCE_BYTES) return [];
  return (await readFile(path, 'latin1').catch(() => '')).replace(/[^!-~\n]+/g, '').split('\n');
}

/** For the first line from `line` on that is not blank. */
export function anchorAt(lines: string[], line: number): LineAnchor | undefined {
  const index = lines.findIndex((each, at) => at >= line - 1 && each !== '');
  const code = lines[index];
  if (code === undefined) return undefined;
  return {
    line: index + 1,
    code,
    count: lines.filter((each) => each === code).length,
    above: lines.slice(0, index).filter(Boolean).slice(-NEIGHBOURS).reverse(),
    below: lines.slice(index + 1).filter(Boolean).slice(0, NEIGHBOURS),
  };
}

import { decodeSource, encodeSource, type SourceText } from '../analysis/source-text';

const BOM_LENGTH = 3;

/**
 * The bytes for `text`, saved as `original` was. A line that was not edited keeps its very bytes, which
 * preserves mixed line ends, and bytes in a comment or after `__END__` that no encoding would give back.
 */
export function reencode(text: string, original: Buffer, name: string): Buffer {
  const before = decodeOrUndefined(original, name);
  // The magic comment may be what was edited.
  const { encoding } = decodeSource(Buffer.from(text.split('\n', 2).join('\n')), name);
  const format = { encoding, bom: false, lineEnding: before?.lineEnding ?? '\n' };
  if (before?.encoding !== encoding) return encodeSource(text, format);

  const bodyStart = before.bom ? BOM_LENGTH : 0;
  const rawLines = linesOf(original.toString('latin1', bodyStart));
  const oldLines = linesOf(before.text);
  const newLines = linesOf(text);
  let sharedEnd = 0;
  while (sharedEnd < newLines.length && oldLines.at(-1 - sharedEnd) === newLines.at(-1 - sharedEnd)) sharedEnd++;
  const rawByText = new Map(oldLines.map((line, index) => [line, rawLines[index]]));

  const saved = newLines.map((line, index) => {
    const fromEnd = index - newLines.length;
    if (-fromEnd <= sharedEnd) return rawLines.at(fromEnd);
    if (oldLines[index] === line) return rawLines[index];
    return rawByText.get(line) ?? encodeSource(line, format).toString('latin1');
  });
  return Buffer.concat([original.subarray(0, bodyStart), Buffer.from(saved.join(''), 'latin1')]);
}

function linesOf(text: string): string[] {
  return text.split(/(?<=\n)/);
}

function decodeOrUndefined(bytes: Buffer, name: string): SourceText | undefined {
  try {
    return decodeSource(bytes, name);
  } catch {
    return undefined;
  }
}

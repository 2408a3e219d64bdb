import { readSource } from '../analysis/source-text';
import type { StopPlaces } from '../analysis/stop-places';

/** Undefined for a file that is missing or is not valid Ruby. */
export async function stopPlacesIn(path: string | undefined): Promise<StopPlaces | undefined> {
  const source = path === undefined ? undefined : await readSource(path).catch(() => undefined);
  return source && (await import('../analysis/stop-places')).findStopPlaces(source.text);
}

/** The first and last line of the statement that a frame is on. */
export async function statementLines(path: string | undefined, line: number): Promise<[number, number]> {
  return (await stopPlacesIn(path))?.statementLines(line) ?? [line, line];
}

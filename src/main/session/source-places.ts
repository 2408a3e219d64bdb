import { readSource } from '../analysis/source-text';
import type { StopPlaces } from '../analysis/stop-places';

/** Undefined for a file that is missing or is not valid Ruby. */
export async function stopPlacesIn(path: string | undefined): Promise<StopPlaces | undefined> {
  const source = path === undefined ? undefined : await readSource(path).catch(() => undefined);
  return source && (await import('../analysis/stop-places')).findStopPlaces(source.text);
}

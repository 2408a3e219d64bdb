import { readSource, type SourceText } from '../analysis/source-text';
import type { StopPlaces } from '../analysis/stop-places';
import type { Frame } from './stop';

/** Undefined for a file that is missing or is not valid Ruby. */
export async function stopPlacesIn(path: string | undefined): Promise<StopPlaces | undefined> {
  return placesIn(path === undefined ? undefined : await readSource(path).catch(() => undefined));
}

/** As `stopPlacesIn`, in the text that a frame is running. */
export async function stopPlacesOf(frame: Frame | undefined): Promise<StopPlaces | undefined> {
  return placesIn(await frame?.stop.debuggee.sourceOf(frame));
}

async function placesIn(source: SourceText | undefined): Promise<StopPlaces | undefined> {
  return source && (await import('../analysis/stop-places')).findStopPlaces(source.text);
}

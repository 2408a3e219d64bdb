import { parentPort } from 'node:worker_threads';
import type { WindowAnalysis } from '../../shared/bridge-types';
import { messageOf } from '../../shared/user-error';
import { analysis } from '../analysis';
import { referenceAt } from '../analysis/references';
import { findStopPlaces } from '../analysis/stop-places';
import { findDefinitions } from '../project/definitions';
import { filesPrintedAs } from '../project/named-files';

const searches = { findDefinitions, filesPrintedAs };

/** They read many files. */
export type Searches = typeof searches;

export interface AnalysisJob<Name = keyof WindowAnalysis | keyof Searches> {
  name: Name;
  args: unknown[];
}

export type AnalysisAnswer = { value: unknown } | { failure: string };

const functions: WindowAnalysis & Searches = {
  ...analysis,
  ...searches,
  referenceAt,
  async stopPositions(text, lines) {
    const places = await findStopPlaces(text);
    return lines.flatMap((line) => places?.positions(line) ?? []).map((position) => (
      { ...position, isInBlock: places?.resolve(position.line, position.column)?.column !== undefined }
    ));
  },
};

async function answer({ name, args }: AnalysisJob): Promise<AnalysisAnswer> {
  try {
    return { value: await Reflect.apply(functions[name], functions, args) };
  } catch (error) {
    return { failure: messageOf(error) };
  }
}

parentPort?.on('message', (job: AnalysisJob) => void answer(job).then((result) => parentPort?.postMessage(result)));

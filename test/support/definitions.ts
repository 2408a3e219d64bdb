import { readFileSync } from 'node:fs';
import { referenceAt } from '../../src/main/analysis/references';
import { findDefinitions } from '../../src/main/project/definitions';

/** Where a word on a marked line leads, as markers. With `ruby`, its innermost frame is asked first. */
export async function definitionsOf(project, marker, word, { ruby = undefined, libraries = [] } = {}) {
  const { path, line, source } = project.at(marker);
  const text = readFileSync(path, 'utf8');
  const reference = await referenceAt(text, { line, column: source.lastIndexOf(word, source.indexOf('# @')) + 1 }, path);
  const canAsk = ruby && /method|constant/.test(reference.kind);
  const answer = canAsk && await ruby.request('bindscope/definition', { reference, frameId: await ruby.frameId() });
  const query = { path, text, reference, live: answer?.definition };
  const { places, areGuesses } = await findDefinitions(query, { root: project.folder, libraries });
  return [...(areGuesses ? ['guesses'] : []), ...places.map((place) => project.nameOf(place.path, place.line))];
}

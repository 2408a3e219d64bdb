import type { Motion } from '../navigator';
import { stopPlacesOf } from '../source-places';
import type { Frame } from '../stop';

/** What the source says about the blocks that "next block call" from a frame could mean. */
export async function nextBlockCall(frame: Frame): Promise<Motion> {
  const places = await stopPlacesOf(frame);
  return {
    kind: 'nextBlockCall',
    frame,
    lines: places?.statementLines(frame.line) ?? [frame.line, frame.line],
    passed: places?.passedProcs(frame.line) ?? [],
    lastCall: await lastUseOfCalledProc(frame),
  };
}

/**
 * A Proc in a variable has no one call to be "after". Its caller may run it again up to the last line that mentions
 * the variable, so the step goes on until then.
 */
async function lastUseOfCalledProc(frame: Frame): Promise<{ index: number; line: number } | undefined> {
  const { thread, index } = frame.reference;
  const { frames } = await frame.stop.stack(thread, 0, index + 5);
  const caller = frames.find(({ reference, path }) => reference.index > index && path !== undefined);
  const variables = (await stopPlacesOf(caller))?.calledProcs(caller?.line ?? 0) ?? [];
  if (!caller?.path || variables.length === 0) return undefined;

  const { usesAt } = await import('../../analysis/locals');
  const text = (await frame.stop.debuggee.sourceOf(caller))?.text ?? '';
  const uses = (await Promise.all(variables.map((variable) => usesAt(text, variable)))).flat();
  return { index: caller.reference.index, line: Math.max(caller.line, ...uses.map(({ line }) => line)) };
}

import { basename } from 'node:path';
import type { Mark } from '../../../shared/requests/values';
import type { Frame } from '../stop';
import type { FrameLayout } from './frame-layout';

/** How a frame is tied to others. */
export interface FrameLinks {
  /** For each level, the frame whose own scope it is. */
  ownerIds: (number | undefined)[];
  callerId?: number;
  /** Present when the block runs with another self than the code that wrote it. */
  foreignSelf?: Mark;
  /** About the block that the method was given. */
  block?: string;
}

const CHANGES_SELF = /\b((?:instance|class|module)_(?:eval|exec))$/;

export async function frameLinks(frame: Frame, layout: FrameLayout): Promise<FrameLinks> {
  const { site, levels } = layout;
  if (!site.blockEnd && !site.blockGiven && !site.evaluated) return { ownerIds: [] };

  const { thread, index } = frame.reference;
  const farthest = Math.max(index + 8, ...levels.map(({ owner }) => owner?.index ?? 0));
  const { frames } = await frame.stop.stack(thread, 0, farthest + 1);
  const callers = frames.filter(({ reference }) => reference.index > index);
  return {
    ownerIds: levels.map(({ owner }) => frames.find(({ reference }) => reference.index === owner?.index)?.id),
    callerId: callers[0]?.id,
    foreignSelf: site.blockEnd && foreignSelf(layout, callers[0]),
    block: site.blockGiven ? givenBlock(layout, callers) : undefined,
  };
}

function foreignSelf({ site, levels }: FrameLayout, caller: Frame | undefined): Mark | undefined {
  const writer = levels.slice(1).find(({ owner }) => owner)?.owner;
  const home = levels.at(-1)?.scope;
  const writtenIn = home?.kind === 'method' && 'name' in home.node ? home.node.name : undefined;
  const isMethodBody = home !== undefined && site.method !== undefined && site.method !== writtenIn;
  const cause = CHANGES_SELF.exec(caller?.name ?? '')?.[1] ?? (isMethodBody ? 'define_method' : undefined);
  if (writer ? writer.sameSelf : !cause) return undefined;

  const original = writer ? `: where the block is written, self is ${writer.site.receiver}` : '';
  return {
    kind: 'foreignSelf',
    text: cause ? `set by ${cause}` : "not the writer's self",
    detail: `This block does not run with the self of the code that wrote it${original}.`,
  };
}

/** Ruby makes no Proc of a block unless the method takes it with `&`. */
function givenBlock({ site, levels }: FrameLayout, callers: Frame[]): string {
  const parameter = [...(levels.at(-1)?.scope.locals.values() ?? [])].find((local) => local.parameter === 'block');
  if (parameter) return `given, as ${parameter.name}`;
  const giver = site.blockEnd ? undefined : callers.find(({ path }) => path);
  return giver?.path ? `given at ${basename(giver.path)}:${giver.line}` : 'given';
}

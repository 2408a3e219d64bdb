import { basename } from 'node:path';
import type { Scope, Variable } from '../../../shared/requests/values';
import { kindOfLabel, titleOf } from '../../analysis/live-scope';
import { Commands } from '../../protocol';
import type { Frame } from '../stop';
import { pageOf, referenceTo, type Context } from './context';
import { layoutOf, type FrameLayout, type Level } from './frame-layout';
import { frameLinks, type FrameLinks } from './frame-links';
import { LocalsContainer } from './locals-container';
import { keyOf, type Located } from './located';
import { withMarks } from './marks';
import { assign, noteRow, presentRow } from './present';

/** Innermost first: each block, the method or top level; then an example's lets, self and globals. */
export async function scopesOf(frame: Frame, context: Context): Promise<Scope[]> {
  const layout = await layoutOf(context);
  const { site, located, levels, borrowed } = layout;
  const found = await frameLinks(frame, layout);
  // That a framework gives a test or a callback its self is no news.
  const links = site.framework ? { ...found, foreignSelf: undefined } : found;
  const locals = located ? levels.map((level) => levelScope(layout, located, level, links)) : [];
  if (borrowed || (!located && !site.native)) locals.unshift(sourcelessScope(layout));

  const self = plainScope(context, 'self', `self ${site.address}`, (variables) => [
    ...variables.map((variable) => withMarks(variable, variable.name === 'self' && links.foreignSelf)),
    ...(links.block ? [noteRow('(block)', links.block)] : []),
  ]);
  const globals = plainScope(context, 'globals', 'globals', (variables) => variables);
  const detail = links.foreignSelf ? `${site.receiver}, ${links.foreignSelf.text}` : site.receiver;
  const lets = site.lets ? [{ ...plainScope(context, 'lets', `lets ${site.address}`, (rows) => rows), name: 'Lets' }] : [];
  return [...locals, ...lets, { ...self, name: 'self', detail }, { ...globals, name: 'Globals', expensive: true }];
}

function levelScope(layout: FrameLayout, located: Located, level: Level, links: FrameLinks): Scope {
  const { scope } = level;
  const { levels, borrowed, site } = layout;
  const depth = levels.indexOf(level);
  const innermost = depth === 0 && !borrowed;
  const title = titleOf(scope, located.tree);
  const key = keyOf(located, scope);
  // Recursion runs one scope in several frames, each with variables of its own.
  const invocation = scope.kind === 'method' ? (innermost ? site : level.owner?.site)?.depth : '';
  return {
    name: scopeName(title, scope.kind, innermost),
    kind: scope.kind,
    key,
    enclosing: !innermost,
    presentationHint: 'locals',
    expensive: false,
    variablesReference: referenceTo(new LocalsContainer(layout, { key: `${key}#${invocation}`, level, innermost })),
    source: { name: basename(located.path), path: located.path },
    ...located.tree.source.rangeOf(scope.node.location),
    writerFrameId: links.ownerIds[depth + 1],
    ...(innermost && scope.kind === 'block' && { callerFrameId: links.callerId }),
    detail: detailOf(layout, level, innermost),
  };
}

function scopeName(title: string, kind: Scope['kind'], innermost: boolean): string {
  if (!innermost && kind !== 'top') return `Closure ${title}`;
  return kind === 'method' ? `Method ${title}` : title.charAt(0).toUpperCase() + title.slice(1);
}

function detailOf({ site }: FrameLayout, { scope, owner }: Level, innermost: boolean): string | undefined {
  const invocation = (innermost ? site : owner?.site)?.invocation;
  return scope.kind === 'block' && invocation ? `call ${invocation}` : undefined;
}

/** For code that was given to `eval`, or whose file cannot be read. */
function sourcelessScope(layout: FrameLayout): Scope {
  const { site, borrowed } = layout;
  const key = `${site.path ?? ''} ${site.label}`;
  const kind = site.blockEnd ? 'block' : kindOfLabel(site.label);
  return {
    name: borrowed ? 'Eval' : 'Locals',
    kind: borrowed ? 'eval' : kind,
    key,
    enclosing: false,
    presentationHint: 'locals',
    expensive: false,
    variablesReference: referenceTo(new LocalsContainer(layout, { key: `${key}#${site.depth}`, innermost: true })),
  };
}

function plainScope(
  context: Context,
  scope: 'lets' | 'self' | 'globals',
  key: string,
  finish: (variables: Variable[]) => Variable[],
): Omit<Scope, 'name'> {
  const { stop, place } = context;
  const variablesReference = referenceTo({
    context,
    async list(paging) {
      const rows = await stop.agent.request(Commands.rows, { scope, place, digest: scope !== 'globals' });
      return pageOf(finish(rows.map((row) => presentRow(row, { context, key, expression: '' }))), paging);
    },
    assign: (name, source, signal) => assign({ scope, place, name }, source, context, signal),
  });
  return { kind: scope, key: scope, enclosing: false, expensive: false, variablesReference };
}

import { basename } from 'node:path';
import type { SourcePosition } from '../../../shared/analysis';
import type { Explanation } from '../../../shared/requests/values';
import { UserError } from '../../../shared/user-error';
import { noAssignmentSeen, readingAt, readingOfLocal, type Reading } from '../../analysis/explain';
import { titleOf } from '../../analysis/live-scope';
import { declaredAt, type Local } from '../../analysis/scope';
import { Commands } from '../../protocol';
import type { LookUp, Site } from '../../protocol/values';
import type { Context } from './context';
import { localLocation, siteOf, type Located } from './located';

const OTHER_NAMES: [RegExp, string][] = [
  [/^@@/, 'is a class variable, shared by the class in whose text it is written and by its subclasses.'],
  [/^@/, 'is an instance variable of self. It is nil until it is assigned.'],
  [/^\$/, 'is a global variable.'],
  [/^\p{Lu}/u, 'is a constant, looked up in the enclosing modules of the text and then in their ancestors.'],
  [/^(self|nil|true|false|yield|super)$/, 'is a keyword.'],
];

/** Says what a name means: at a position in the context's file, or else if it were typed in the context. */
export async function explain(context: Context, name: string, position?: SourcePosition): Promise<Explanation> {
  if (!/^(@@?|\$)?[\p{L}_][\p{L}\p{M}\p{N}_]*[?!=]?$/u.test(name))
    throw new UserError('Give one name to explain, such as total.');
  const other = OTHER_NAMES.find(([pattern]) => pattern.test(name))?.[1];
  if (other) return { name, kind: 'other', summary: `\`${name}\` ${other}`, reasons: [] };

  const { stop, place, locator } = context;
  const [site, found] = await Promise.all([siteOf(context), stop.agent.request(Commands.lookUp, { place, name })]);
  const located = await locator.locate(stop, site);
  const scope = site.closure ? located?.scope.parent : located?.scope;
  const written = located && position && (await readingAt(located.tree, name, position));
  const typed = scope?.lookUp(name);
  const reading = written ?? (located && scope && typed && readingOfLocal(located.tree, typed, scope));
  // The frame's self says nothing about a name in another method.
  const elsewhere = written !== undefined && written.scope.home !== scope?.home;
  const hides =
    found.method && !elsewhere ? [`It hides the method ${found.method.title}. Write \`${name}()\` to call that.`] : [];

  if (located && reading?.local) {
    const ahead = written ? [] : notYetSeen(reading.local, located, site);
    return explainLocal(reading.local, located, [...reading.reasons, ...ahead, ...hides]);
  }
  if (!written && [...site.names, ...site.implicit, ...site.consoleNames].includes(name)) {
    return {
      name,
      kind: 'local',
      summary: `\`${name}\` is a local variable${madeBy(name, site, located)}.`,
      reasons: hides,
    };
  }
  return explainCall(context, name, elsewhere ? undefined : found, reading);
}

function explainLocal(local: Local, { tree, path }: Located, reasons: string[]): Explanation {
  const { name, scope, parameter } = local;
  const line = tree.source.lineAt(declaredAt(local));
  const owner = `${scope.kind === 'block' || scope.kind === 'top' ? 'the ' : ''}${titleOf(scope, tree)}`;
  const summary = `\`${name}\` is a local variable${parameter ? ', a parameter' : ''} of ${owner}, declared on line ${line}.`;
  return { name, kind: 'local', summary, reasons, location: { path, line } };
}

function notYetSeen(local: Local, { tree }: Located, { line = Infinity }: Site): string[] {
  if (tree.source.lineAt(declaredAt(local)) <= line) return [];
  return [
    `The console sees it already, but on line ${line} the parser has not, so there \`${local.name}\` is a method call.`,
  ];
}

function madeBy(name: string, site: Site, located: Located | undefined): string {
  if (site.consoleNames.includes(name)) return ' made in the console, which the program cannot see';
  return located ? ' made by eval, which code written in the file cannot see' : ` of ${site.label}`;
}

function explainCall({ stop }: Context, name: string, found?: LookUp, reading?: Reading): Explanation {
  const reasons = reading?.reasons ?? [noAssignmentSeen(name)];
  if (!found) {
    return {
      name,
      kind: 'other',
      summary: `\`${name}\` is a method call. Which method depends on self when that code runs.`,
      reasons,
    };
  }
  const { receiver, method, missing } = found;
  const location = localLocation(stop, (method ?? missing)?.location);
  const where = location ? `, defined at ${basename(location.path)}:${location.line}` : '';
  if (method) {
    return {
      name,
      kind: 'method',
      summary: `\`${name}\` is the ${method.visibility} method ${method.title}${where}.`,
      reasons,
      location,
    };
  }
  if (missing) {
    const summary = `${receiver} has no method \`${name}\`, so the call goes to ${missing.title}${where}.`;
    return { name, kind: 'methodMissing', summary, reasons, location };
  }
  const summary = `\`${name}\` is undefined: it is no local variable here, and ${receiver} has no such method.`;
  return { name, kind: 'undefined', summary, reasons };
}

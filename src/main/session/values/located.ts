import type { SourcePosition } from '../../../shared/analysis';
import { decode, encode } from '../../analysis/charset';
import { matchScope } from '../../analysis/live-scope';
import type { Scope } from '../../analysis/scope';
import { scopeTree, type ScopeTree } from '../../analysis/scope-tree';
import { readSource, type SourceText } from '../../analysis/source-text';
import type { Stop } from '../stop';
import { localPath, type Context, type Site } from './agent-values';

/** Running code, found in its file. */
export interface Located {
  path: string;
  tree: ScopeTree;
  scope: Scope;
}

/** Each file as it is at one stop. */
class CurrentTexts {
  readonly byPath = new Map<string, Promise<SourceText | undefined>>();
}

/** Each file as it last fitted the code of one run, for when the user has since edited it. */
class FittingTexts {
  readonly byPath = new Map<string, SourceText>();
}

export function siteOf({ stop, place }: Context): Promise<Site> {
  return stop.agent.request<Site>('site', { place });
}

/** Undefined for code that has no file, or that the file no longer describes. */
export async function locate(stop: Stop, site: Site): Promise<Located | undefined> {
  if (site.path === undefined || site.line === undefined || site.evaluated) return undefined;
  const path = localPath(stop, site.path);
  const current = stop.stores.get(CurrentTexts).byPath;
  const fitting = stop.debuggee.run.stores.get(FittingTexts).byPath;
  if (!current.has(path))
    current.set(
      path,
      readSource(path).catch(() => undefined),
    );

  for (const source of [await current.get(path), fitting.get(path)]) {
    const tree = source && (await scopeTree(source.text).catch(() => undefined));
    if (!tree) continue;
    const blockEnd = site.blockEnd && positionOf(site.blockEnd, tree, source);
    const scope = matchScope(tree, { ...site, line: site.line, blockEnd });
    if (!scope) continue;
    fitting.set(path, source);
    return { path, tree, scope };
  }
  return undefined;
}

/** Ruby counts columns in bytes of the file's own encoding. */
function positionOf([line, bytes]: [number, number], tree: ScopeTree, { encoding }: SourceText): SourcePosition {
  const before = encode(tree.source.lineText(line), encoding).subarray(0, bytes);
  return { line, column: decode(before, encoding).length + 1 };
}

export function keyOf({ path }: Located, scope: Scope): string {
  return scope.parent ? `${path}@${scope.node.location.startOffset}` : path;
}

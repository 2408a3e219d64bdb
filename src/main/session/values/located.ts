import type { SourcePosition } from '../../../shared/analysis';
import { decode, encode } from '../../analysis/charset';
import { matchScope } from '../../analysis/live-scope';
import type { Scope } from '../../analysis/scope';
import { scopeTree, type ScopeTree } from '../../analysis/scope-tree';
import { readSource, type SourceText } from '../../analysis/source-text';
import { Commands } from '../../protocol';
import type { AgentLocation, AgentPlace, Site } from '../../protocol/values';
import type { Stop } from '../stop';

/** Running code, found in its file. */
export interface Located {
  path: string;
  tree: ScopeTree;
  scope: Scope;
}

export function siteOf({ stop, place }: { stop: Stop; place: AgentPlace }): Promise<Site> {
  return stop.agent.request(Commands.site, { place });
}

export function localLocation({ debuggee }: Stop, location: AgentLocation | undefined): AgentLocation | undefined {
  if (!location || /^[<(]/.test(location.path)) return undefined;
  return { path: debuggee.clientPath(location.path), line: location.line };
}

/** Finds one run's code in its files. */
export class Locator {
  private readonly textsAtStop = new WeakMap<Stop, Map<string, Promise<SourceText | undefined>>>();
  /** Each file as it last fitted the code, for code whose own text is not known. */
  private readonly fittingTexts = new Map<string, SourceText>();

  /** Undefined for code that has no file, or that the file no longer describes. */
  async locate(stop: Stop, site: Site): Promise<Located | undefined> {
    if (site.path === undefined || site.line === undefined || site.evaluated) return undefined;
    const path = stop.debuggee.clientPath(site.path);
    const loaded = site.text === undefined ? undefined : await stop.debuggee.loadedText(site.text);
    for (const source of loaded ? [loaded] : [await this.textAt(stop, path), this.fittingTexts.get(path)]) {
      const tree = source && (await scopeTree(source.text).catch(() => undefined));
      if (!tree) continue;
      const blockEnd = site.blockEnd && positionOf(site.blockEnd, tree, source);
      const scope = matchScope(tree, { ...site, line: site.line, blockEnd });
      if (!scope) continue;
      this.fittingTexts.set(path, source);
      return { path, tree, scope };
    }
    return undefined;
  }

  private textAt(stop: Stop, path: string): Promise<SourceText | undefined> {
    const texts = this.textsAtStop.get(stop) ?? new Map<string, Promise<SourceText | undefined>>();
    const text = texts.get(path) ?? readSource(path).catch(() => undefined);
    this.textsAtStop.set(stop, texts.set(path, text));
    return text;
  }
}

/** Ruby counts columns in bytes of the file's own encoding. */
function positionOf([line, bytes]: [number, number], tree: ScopeTree, { encoding }: SourceText): SourcePosition {
  const before = encode(tree.source.lineText(line), encoding).subarray(0, bytes);
  return { line, column: decode(before, encoding).length + 1 };
}

export function keyOf({ path }: Located, scope: Scope): string {
  return scope.parent ? `${path}@${scope.node.location.startOffset}` : path;
}

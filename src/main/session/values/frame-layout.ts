import { isBeingPassed } from '../../analysis/live-scope';
import type { Scope } from '../../analysis/scope';
import { Commands } from '../../protocol';
import type { AgentRelative, Site } from '../../protocol/values';
import type { Context } from './context';
import { siteOf, type Located } from './located';

export interface Relative extends AgentRelative {
  located?: Located;
}

/** One of the scopes that a frame sees. */
export interface Level {
  scope: Scope;
  /** The frame below whose own scope this is, while it lives. */
  owner?: Relative;
}

/** How a frame's locals divide among scopes. */
export interface FrameLayout {
  context: Context;
  site: Site;
  located?: Located;
  /** Innermost first. Empty when there is no source to go by. */
  levels: Level[];
  /** The frame runs text that was given to `eval`, and the levels are those of the frame that gave it. */
  borrowed: boolean;
}

export async function layoutOf(context: Context): Promise<FrameLayout> {
  const site = await siteOf(context);
  const own = await context.locator.locate(context.stop, site);
  const relatives = site.blockEnd || site.evaluated ? await relativesOf(context) : [];
  const lender = own ? undefined : relatives.find((relative) => relative.located && isVisibleFrom(site, relative));
  const located = own ?? lender?.located;
  if (!located) return { context, site, levels: [], borrowed: false };

  const { chain } = located.scope;
  const levels = chain.map((scope, depth) => ({
    scope,
    owner: depth === 0 ? lender : relatives.find((relative) => owns(relative, scope, chain[depth - 1], located)),
  }));
  return { context, site, located, levels, borrowed: !own };
}

async function relativesOf({ stop, place, locator }: Context): Promise<Relative[]> {
  const relatives = await stop.agent.request(Commands.relatives, { place });
  return Promise.all(relatives.map(async (one) => ({ ...one, located: await locator.locate(stop, one.site) })));
}

function isVisibleFrom(site: Site, relative: Relative): boolean {
  return relative.site.names.every((name) => site.names.includes(name));
}

/** A relative is in the right invocation of the method, but may be in another invocation of a block. */
function owns(relative: Relative, scope: Scope, inner: Scope | undefined, from: Located): boolean {
  if (relative.located?.scope !== scope) return false;
  if (scope.kind !== 'block') return true;
  const witness = [...scope.locals.values()].find(
    (local) => local.parameter !== 'implicit' && from.scope.lookUp(local.name) === local,
  );
  if (witness) return relative.shared.includes(witness.name);
  return inner !== undefined && isBeingPassed(inner, from.tree, relative.site.line ?? 0);
}

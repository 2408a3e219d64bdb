import type { Variable } from '../../../shared/requests/values';
import { capturedBy } from '../../analysis/live-scope';
import { Commands } from '../../protocol';
import type { AgentRow, ScopeName } from '../../protocol/values';
import type { Origin } from './context';
import { siteOf } from './located';
import { MARKS, withMarks, withSourceFacts } from './marks';
import { presentRow } from './present';

/** The children of a Binding: its locals, innermost first, then self unless its Proc shows that already. */
export async function bindingVariables(handle: number, origin: Origin): Promise<Variable[]> {
  const { stop, locator } = origin.context;
  const context = { ...origin.context, place: { within: handle } };
  const rowsOf = (scope: ScopeName, names?: string[]): Promise<AgentRow[]> =>
    stop.agent.request(Commands.rows, { scope, names, place: context.place, digest: true });
  const [site, rows, self] = await Promise.all([
    siteOf(context),
    rowsOf('locals'),
    origin.captured ? [] : rowsOf('self', ['self']),
  ]);
  const located = await locator.locate(stop, site);
  const scope = site.closure ? located?.scope.parent : located?.scope;
  const used = located && site.closure ? capturedBy(located.scope) : [];
  const parent = { ...origin, context };

  const locals = rows.map((row) => {
    const path = site.implicit.includes(row.name) ? undefined : `.local_variable_get(:${row.name})`;
    const variable = presentRow({ ...row, path }, parent);
    const local = scope?.lookUp(row.name);
    if (site.consoleNames.includes(row.name)) return withMarks(variable, MARKS.console);
    if (!located || !local) return withMarks(variable, located && MARKS.eval);
    return withMarks(withSourceFacts(variable, local, located.tree), used.includes(row.name) && MARKS.used);
  });
  return [...locals, ...self.map((row) => presentRow({ ...row, path: '.receiver' }, parent))];
}

import type { Variable } from '../../../shared/requests/values';
import { capturedBy } from '../../analysis/live-scope';
import type { AgentRow } from './agent-values';
import { locate, siteOf } from './located';
import { MARKS, withMarks, withSourceFacts } from './marks';
import { presentRow, type Origin } from './present';

/** The children of a Binding: its locals, innermost first, then self unless its Proc shows that already. */
export async function bindingVariables(handle: number, origin: Origin): Promise<Variable[]> {
  const { stop } = origin.context;
  const context = { stop, place: { within: handle } };
  const rowsOf = (scope: string, names?: string[]): Promise<AgentRow[]> =>
    stop.agent.request('rows', { scope, names, place: context.place, digest: true });
  const [site, rows, self] = await Promise.all([
    siteOf(context),
    rowsOf('locals'),
    origin.captured ? [] : rowsOf('self', ['self']),
  ]);
  const located = await locate(stop, site);
  const scope = site.closure ? located?.scope.parent : located?.scope;
  const used = located && site.closure ? capturedBy(located.scope) : [];
  const parent = { ...origin, context };

  const locals = rows.map((row) => {
    const variable = presentRow({ ...row, path: `.local_variable_get(:${row.name})` }, parent);
    const local = scope?.lookUp(row.name);
    if (site.consoleNames.includes(row.name)) return withMarks(variable, MARKS.console);
    if (!located || !local) return withMarks(variable, located && MARKS.eval);
    return withMarks(withSourceFacts(variable, local, located.tree), used.includes(row.name) && MARKS.used);
  });
  return [...locals, ...self.map((row) => presentRow({ ...row, path: '.receiver' }, parent))];
}

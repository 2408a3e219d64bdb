import type { Value, Variable } from '../../../shared/requests/values';
import { UserError } from '../../../shared/user-error';
import { hasNamelessParameter } from '../../analysis/nameless-parameters';
import type { Local } from '../../analysis/scope';
import { Commands } from '../../protocol';
import type { AgentPlace, AgentRow, ScopeName } from '../../protocol/values';
import { pageOf, type Container, type Context, type Paging } from './context';
import type { FrameLayout, Level } from './frame-layout';
import { MARKS, namelessMark, withMarks, withSourceFacts } from './marks';
import { assign, noteRow, presentRow } from './present';

interface LocalsOptions {
  /** Names these variables from stop to stop. */
  key: string;
  /** Absent when no source describes the variables. */
  level?: Level;
  /** The innermost scope also gets the locals that no level owns, and what the stop itself brings. */
  innermost: boolean;
}

/** The variables that one scope owns, as one frame sees them. */
export class LocalsContainer implements Container {
  readonly context: Context;

  constructor(
    private readonly layout: FrameLayout,
    private readonly options: LocalsOptions,
  ) {
    this.context = layout.context;
  }

  async list(paging: Paging): Promise<Variable[]> {
    const { place } = this.context;
    const locals = [...(this.options.level?.scope.locals.values() ?? [])];
    const outOfReach = locals.filter((local) => !this.reaches(local)).map(({ name }) => name);
    const [outcome, visible, fromOwner, nameless] = await Promise.all([
      this.options.innermost && this.layout.site.outcome ? this.rows(place, { scope: 'outcome' }) : [],
      this.rows(place, { except: this.othersNames() }),
      outOfReach.length > 0 && this.ownerPlace ? this.rows(this.ownerPlace, { names: outOfReach }) : [],
      this.namelessArguments(),
    ]);
    const rows = new Map([...visible, ...fromOwner].map((row) => [row.name, row]));
    for (const name of outOfReach) if (!fromOwner.some((row) => row.name === name)) rows.delete(name);
    const unowned = visible.filter(({ name }) => this.options.innermost && !this.layout.located?.scope.lookUp(name));
    const owned = locals.map((local) => this.owned(local, rows.get(local.name)));
    const parameters = locals.filter(({ parameter }) => parameter).length;
    return pageOf(
      [
        ...outcome.map((row) => ({
          ...presentRow(row, { context: this.context, key: 'outcome' }),
          changed: undefined,
        })),
        ...owned.slice(0, parameters),
        ...nameless,
        ...owned.slice(parameters),
        ...unowned.map((row) => this.unowned(row)),
      ],
      paging,
    );
  }

  assign(name: string, source: string, signal: AbortSignal): Promise<Value> {
    return assign({ scope: 'locals', place: this.placeOf(name), name }, source, this.context, signal);
  }

  placeOf(name: string): AgentPlace {
    const local = this.options.level?.scope.locals.get(name);
    const place = local && !this.reaches(local) ? this.ownerPlace : this.context.place;
    if (!place) throw new UserError(`${name} is hidden here, and the frame that owns it is not on this stack.`);
    return place;
  }

  private get ownerPlace(): AgentPlace | undefined {
    const { frame } = this.context.place;
    const owner = this.options.level?.owner;
    return frame && owner && { frame: { thread: frame.thread, index: owner.index } };
  }

  private reaches(local: Local): boolean {
    const { located, site } = this.layout;
    if (local.parameter === 'implicit' && !site.implicit.includes(local.name)) return false;
    return located?.scope.lookUp(local.name) === local;
  }

  private owned(local: Local, row: AgentRow | undefined): Variable {
    const { located, site } = this.layout;
    const { level, key, innermost } = this.options;
    const reached = this.reaches(local);
    const variable = row
      ? presentRow(row, { context: this.context, key, expression: reached ? '' : undefined }, { lasting: true })
      : noteRow(local.name, 'not available: its frame is not on this stack');
    const line = innermost ? site.line : level?.owner?.site.line;
    const hidden = !reached && local.parameter !== 'implicit';
    return withMarks(located ? withSourceFacts(variable, local, located.tree, line) : variable, hidden && MARKS.hidden);
  }

  /** Those of an enclosing block are left to its own frame. */
  private async namelessArguments(): Promise<Variable[]> {
    const { level, key, innermost } = this.options;
    const { context, site, borrowed } = this.layout;
    const kind = level?.scope.kind ?? (site.blockEnd ? 'block' : 'method');
    const wanted = level ? hasNamelessParameter(level.scope) && (innermost || kind === 'method') : !borrowed;
    if (!wanted) return [];
    const rows = await this.rows(context.place, { scope: kind === 'method' ? 'namelessOfMethod' : 'nameless' });
    return rows.map((row) =>
      withMarks(presentRow(row, { context, key, expression: '' }, { lasting: true }), namelessMark(row.name, kind)));
  }

  private unowned(row: AgentRow): Variable {
    const variable = presentRow(
      row,
      { context: this.context, key: this.options.key, expression: '' },
      { lasting: true },
    );
    const { site, located } = this.layout;
    if (!site.names.includes(row.name)) return withMarks(variable, !site.implicit.includes(row.name) && MARKS.console);
    return withMarks(variable, located && MARKS.eval);
  }

  /** The visible locals that other scopes list. */
  private othersNames(): string[] {
    const others = this.layout.levels.filter((level) => level !== this.options.level);
    const locals = others.flatMap(({ scope }) => [...scope.locals.values()]);
    return locals.filter((local) => this.reaches(local)).map(({ name }) => name);
  }

  private rows(
    place: AgentPlace,
    selection: { scope?: ScopeName; names?: string[]; except?: string[] },
  ): Promise<AgentRow[]> {
    return this.context.stop.agent.request(Commands.rows, { place, scope: 'locals', digest: true, ...selection });
  }
}

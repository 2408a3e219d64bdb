import type { Hit, ProbedBreakpoints } from '../../engines/history';
import type { Trigger } from '../../protocol/breakpoints';
import type { Destination, Journey } from './journey';

type Spec = Trigger & { id: number };

/** The id under which the agent's Probe reports a raised exception. */
const RAISE = 0;

const COMPARISONS: Record<string, (count: number, wanted: number) => boolean> = {
  '==': (count, wanted) => count === wanted,
  '>': (count, wanted) => count > wanted,
  '>=': (count, wanted) => count >= wanted,
  '<': (count, wanted) => count < wanted,
  '<=': (count, wanted) => count <= wanted,
  '%': (count, wanted) => count % wanted === 0,
};

export const NO_BREAKPOINTS = { lines: [], methods: [], raises: {}, conditions: [] };

/** The line, method and exception breakpoints that are set now, for a search of the past. */
export class Breakpoints {
  private readonly lines: ProbedBreakpoints['lines'];
  private readonly methods: ProbedBreakpoints['methods'];
  private readonly raises: ProbedBreakpoints['raises'];

  constructor({ settings, engine }: Journey, { logpoints, only }: { logpoints: boolean; only?: number }) {
    const wanted = ({ id, log }: Spec): boolean => (only ?? id) === id && (logpoints || !log);
    const lines = settings.lineBreakpoints.all().flatMap(({ path, breakpoint: { spec } }) =>
      (spec ? { ...spec, path: engine.toRubyPath(path) } : []));
    this.lines = lines.filter(wanted);
    this.methods = settings.methodBreakpoints.specs().filter(wanted);
    const filters = Object.entries(settings.exceptionBreakpoints.filters);
    this.raises = Object.fromEntries(filters.filter(([name]) => name.startsWith('raised') && wanted({ id: RAISE })));
  }

  get isEmpty(): boolean {
    return this.specs.length === 0 && Object.keys(this.raises).length === 0;
  }

  get areCounted(): boolean {
    return this.specs.some(({ hits }) => hits !== undefined);
  }

  /** Each replay has an agent of its own, so the counting is done here. */
  get forAgent(): ProbedBreakpoints {
    const uncounted = <Kind extends Spec>(specs: Kind[]): Kind[] =>
      specs.map((spec) => ({ ...spec, hits: undefined }));
    return { ...NO_BREAKPOINTS, lines: uncounted(this.lines), methods: uncounted(this.methods), raises: this.raises };
  }

  countMatches(id: number, count: number): boolean {
    const hits = this.specs.find((spec) => spec.id === id)?.hits;
    return !hits || (COMPARISONS[hits[0]]?.(count, hits[1]) ?? false);
  }

  /** The stop for hits that share a position. */
  destination(hits: Hit[]): Destination | undefined {
    const [first] = hits;
    if (!first) return undefined;
    const { id, position, text } = first;
    if (id === RAISE) return { position, cause: { reason: 'goto', description: 'This line raises an exception', text } };
    const reason = this.methods.some((spec) => spec.id === id) ? 'function breakpoint' : 'breakpoint';
    return { position, cause: { reason, text, breakpoints: [...new Set(hits.map((hit) => hit.id))].filter(Boolean) } };
  }

  private get specs(): Spec[] {
    return [...this.lines, ...this.methods];
  }
}

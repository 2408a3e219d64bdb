import {
  RangeSet, StateEffect, StateField, type EditorState, type Extension, type Range, type RangeValue,
} from '@codemirror/state';
import { EditorView, ViewPlugin, type Decoration, type ViewUpdate } from '@codemirror/view';
import { inBackground } from '../notices';

export interface MarkSource<Mark extends RangeValue> {
  /** Stores whose changes may change `inputs`. */
  stores?: { subscribe(listener: () => void): () => void }[];
  /** The marks are found again when one of these is no longer the same. */
  inputs(state: EditorState): unknown[];
  find(state: EditorState): Range<Mark>[] | Promise<Range<Mark>[]>;
  /** How long the inputs must rest first. */
  delayMs?: number;
}

/** Has one search under way at a time, so that a slow analysis of a large file cannot pile up. */
class MarkKeeper<Mark extends RangeValue> {
  private readonly unsubscribes: (() => void)[];
  private wanted?: unknown[];
  private timer?: ReturnType<typeof setTimeout>;
  private isBusy = false;
  private isDestroyed = false;

  constructor(
    private readonly view: EditorView,
    private readonly source: MarkSource<Mark>,
    private readonly show: (marks: Range<Mark>[]) => void,
  ) {
    this.unsubscribes = (source.stores ?? []).map((store) => store.subscribe(() => this.check(view.state)));
    this.check(view.state);
  }

  update({ state }: ViewUpdate): void {
    this.check(state);
  }

  destroy(): void {
    this.isDestroyed = true;
    clearTimeout(this.timer);
    for (const unsubscribe of this.unsubscribes) unsubscribe();
  }

  private check(state: EditorState): void {
    const inputs = this.source.inputs(state);
    const { wanted } = this;
    if (wanted?.length === inputs.length && inputs.every((input, index) => input === wanted[index])) return;
    this.wanted = inputs;
    this.schedule();
  }

  private schedule(): void {
    clearTimeout(this.timer);
    if (this.source.delayMs) this.timer = setTimeout(() => inBackground(this.refresh()), this.source.delayMs);
    else queueMicrotask(() => inBackground(this.refresh()));
  }

  private async refresh(): Promise<void> {
    if (this.isBusy || this.isDestroyed) return;
    this.isBusy = true;
    const { wanted } = this;
    const { state } = this.view;
    // Marks are an aid: without them, the editor still works.
    const marks = await Promise.resolve().then(() => this.source.find(state)).catch(() => []);
    this.isBusy = false;
    if (this.isDestroyed) return;
    if (wanted === this.wanted && state.doc === this.view.state.doc) this.show(marks);
    else this.schedule();
  }
}

const undispatched = new WeakMap<EditorView, StateEffect<unknown>[]>();

/** A stop changes several kinds of marks at once, and each transaction would redraw the editor. */
function dispatchSoon(view: EditorView, effect: StateEffect<unknown>): void {
  const waiting = undispatched.get(view);
  if (waiting) return void waiting.push(effect);
  const effects = [effect];
  const { doc } = view.state;
  undispatched.set(view, effects);
  queueMicrotask(() => {
    undispatched.delete(view);
    if (view.state.doc === doc) view.dispatch({ effects });
  });
}

/** Marks that follow the text as it is edited, and are found again when their inputs change. */
export function liveMarks<Mark extends RangeValue>(
  source: MarkSource<Mark>,
  provide: (field: StateField<RangeSet<Mark>>) => Extension,
): Extension {
  const replace = StateEffect.define<RangeSet<Mark>>();
  const field = StateField.define<RangeSet<Mark>>({
    create: () => RangeSet.empty,
    update: (marks, { effects, changes }) =>
      effects.findLast((effect) => effect.is(replace))?.value ?? marks.map(changes),
    provide,
  });
  const keeper = ViewPlugin.define((view) => new MarkKeeper(view, source, (marks) => {
    if (marks.length > 0 || view.state.field(field).size > 0) dispatchSoon(view, replace.of(RangeSet.of(marks, true)));
  }));
  return [field, keeper];
}

export function liveDecorations(source: MarkSource<Decoration>): Extension {
  return liveMarks(source, (field) => EditorView.decorations.from(field));
}

import type { Diagram, DiagramFrame, DiagramProc, DiagramScope } from '../../../shared/requests/values-diagram';

export interface Box {
  left: number;
  top: number;
  width: number;
  height: number;
}

export interface Placed<Item> {
  /** Unique among frames, scopes and Procs. */
  key: string;
  item: Item;
  box: Box;
}

export interface Arrow {
  kind: 'frame' | 'parent' | 'holds' | 'captures';
  from: string;
  to: string;
  /** An SVG path. */
  path: string;
}

export interface DiagramLayout {
  frames: Placed<DiagramFrame>[];
  scopes: Placed<DiagramScope>[];
  procs: Placed<DiagramProc>[];
  arrows: Arrow[];
  columns: Columns;
  width: number;
  height: number;
}

type Columns = Record<'frames' | 'scopes' | 'procs', Pick<Box, 'left' | 'width'>>;

const narrowest = 480;
const widest = 860;

function columnsIn(width: number, hasProcs: boolean): Columns {
  const between = (from: number, to: number): Columns['frames'] => ({
    left: Math.round(from * width),
    width: Math.round((to - from) * width),
  });
  if (!hasProcs) return { frames: between(0.02, 0.32), scopes: between(0.39, 0.98), procs: between(0.98, 0.98) };
  return { frames: between(0.02, 0.22), scopes: between(0.29, 0.64), procs: between(0.78, 0.98) };
}

const headHeight = 26;
const variableHeight = 20;
const procHeight = 44;
const firstTop = 32;
const scopeGap = 16;
const smallGap = 8;

const scopeKey = (id: string | undefined): string => `scope ${id}`;
const procKey = (id: string): string => `proc ${id}`;

/** The frames' own scopes in the order of the stack, each other scope just above its parent or else at the end. */
function inReadingOrder({ frames, scopes }: Diagram): DiagramScope[] {
  const byId = new Map(scopes.map((scope) => [scope.id, scope]));
  const ordered = [...new Set(frames.flatMap(({ scopeId }) => byId.get(scopeId) ?? []))];
  function add(scope: DiagramScope): void {
    if (ordered.includes(scope)) return;
    const parent = byId.get(scope.parentId ?? '');
    if (parent) add(parent);
    ordered.splice(parent?.outlived ? ordered.indexOf(parent) : ordered.length, 0, scope);
  }
  scopes.forEach(add);
  return ordered;
}

/** What self holds has a row for its heading. */
function rowsIn({ variables, ofSelf }: DiagramScope): number {
  return Math.max(1, variables.length + (ofSelf.length > 0 ? ofSelf.length + 1 : 0));
}

/** Each scope gets a band, with its frames at its left and the Procs that captured it at its right. */
function place(diagram: Diagram, width: number): Omit<DiagramLayout, 'arrows'> {
  const columns = columnsIn(width, diagram.procs.length > 0);
  const placed: Pick<DiagramLayout, 'frames' | 'scopes' | 'procs'> = { frames: [], scopes: [], procs: [] };
  let top = firstTop;
  const stacked = (index: number, height: number): Pick<Box, 'top' | 'height'> => ({
    top: top + index * (height + smallGap),
    height,
  });
  const known = new Set(diagram.scopes.map(({ id }) => id));

  for (const scope of [...inReadingOrder(diagram), undefined]) {
    const isHere = ({ scopeId = '' }): boolean => (scope ? scopeId === scope.id : !known.has(scopeId));
    const frames = diagram.frames
      .filter(isHere)
      .map((item, index) => ({
        key: `frame ${item.frameId}`,
        item,
        box: { ...columns.frames, ...stacked(index, headHeight) },
      }));
    const procs = diagram.procs
      .filter(isHere)
      .map((item, index) => ({
        key: procKey(item.id),
        item,
        box: { ...columns.procs, ...stacked(index, procHeight) },
      }));
    const height = headHeight + (scope ? rowsIn(scope) : 1) * variableHeight + 6;
    const scopes = scope ? [{ key: scopeKey(scope.id), item: scope, box: { ...columns.scopes, top, height } }] : [];
    placed.frames.push(...frames);
    placed.scopes.push(...scopes);
    placed.procs.push(...procs);
    top = Math.max(top, ...[...frames, ...scopes, ...procs].map(({ box }) => box.top + box.height + scopeGap));
  }
  return { ...placed, columns, width, height: top };
}

type Point = [x: number, y: number];

const leftOf = (box: Box, down: number): Point => [box.left, box.top + down];
const rightOf = (box: Box, down: number): Point => [box.left + box.width, box.top + down];

/** Leaves and arrives horizontally. Between points on one edge it bulges to the left, more the longer it is. */
function curve([fromX, fromY]: Point, [toX, toY]: Point): string {
  const bend = fromX === toX ? fromX - Math.min(48, 14 + Math.abs(toY - fromY) / 7) : (fromX + toX) / 2;
  return `M${fromX} ${fromY} C${bend} ${fromY} ${bend} ${toY} ${toX} ${toY}`;
}

export function layOutDiagram(diagram: Diagram, availableWidth: number): DiagramLayout {
  const placed = place(diagram, Math.max(narrowest, Math.min(widest, availableWidth)));
  const boxes = new Map([...placed.scopes, ...placed.procs].map(({ key, box }) => [key, box]));
  const arrows: Arrow[] = [];
  function connect(kind: Arrow['kind'], from: string, start: Point, to: string, end: (box: Box) => Point): void {
    const target = boxes.get(to);
    if (target) arrows.unshift({ kind, from, to, path: curve(start, end(target)) });
  }

  const middle = headHeight / 2;
  for (const { key, item, box } of placed.frames) {
    connect('frame', key, rightOf(box, middle), scopeKey(item.scopeId), (target) => leftOf(target, middle));
  }
  for (const { key, item, box } of placed.procs) {
    connect('captures', key, leftOf(box, middle), scopeKey(item.scopeId), (target) => rightOf(target, middle));
  }
  for (const { key, item, box } of placed.scopes) {
    connect('parent', key, leftOf(box, box.height - 8), scopeKey(item.parentId), (target) =>
      leftOf(target, headHeight + 4),
    );
    item.variables.forEach(({ procIds }, index) => {
      const start = rightOf(box, headHeight + 2 + (index + 0.5) * variableHeight);
      for (const id of procIds) connect('holds', key, start, procKey(id), (target) => leftOf(target, procHeight - 11));
    });
  }
  return { ...placed, arrows };
}

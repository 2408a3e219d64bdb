import type { DebugProtocol as Dap } from '@vscode/debugprotocol';
import type { Breakpoint } from '../../../shared/requests/breakpoints';
import { messageOf } from '../../../shared/user-error';
import type { BreakpointPlace, StopPlaces } from '../../analysis/stop-places';
import type { LineAnchor, LineSpec, Trigger } from '../../protocol/breakpoints';
import { anchorAt } from './line-anchor';
import { bound, failed, pending } from './status';
import { parseTrigger } from './trigger';

/** One line or column breakpoint. Prism places it at first; once its file is loaded, Ruby has the last word. */
export class LineBreakpoint {
  readonly trigger?: Trigger;
  /** The line where Ruby bound it: null for nowhere, undefined while its file is not loaded. */
  boundLine?: number | null;
  /** The file has its statement, but the text that the program loaded does not. */
  unloaded = false;
  private readonly anchor?: LineAnchor;
  private readonly problem?: string;
  private readonly place?: BreakpointPlace;

  /** `places` is absent for a file that cannot be parsed as Ruby, such as a template. */
  constructor(
    readonly id: number,
    readonly wanted: Dap.SourceBreakpoint,
    places: StopPlaces | undefined,
    codeLines: string[],
  ) {
    this.place = places ? places.resolve(wanted.line, wanted.column) : { line: wanted.line };
    this.anchor = anchorAt(codeLines, this.place?.line ?? wanted.line);
    try {
      this.trigger = parseTrigger(wanted);
    } catch (error) {
      this.problem = messageOf(error);
    }
  }

  /** Where it stops, as far as is known. */
  get line(): number {
    return this.boundLine ?? this.place?.line ?? this.wanted.line;
  }

  get spec(): LineSpec | undefined {
    const { line } = this.wanted;
    const { line: statementLine = line, block, inString } = this.place ?? {};
    return this.trigger && { ...this.trigger, id: this.id, line, statementLine, block, inString, anchor: this.anchor };
  }

  /** `certainToLoad` is true for the launched file. */
  status(certainToLoad: boolean): Breakpoint {
    const { id, line, wanted } = this;
    if (this.problem) return { ...failed(id, this.problem), line: wanted.line };
    if (this.unloaded) return { ...pending(id, 'This line is newer than the code that is running.'), line };
    if (this.boundLine === null || (this.boundLine === undefined && !this.place)) {
      return { ...failed(id, `There is no code on or after line ${wanted.line}.`), line: wanted.line };
    }
    const position = { line, column: this.place?.column };
    const moved = line === wanted.line ? undefined : movedMessage(wanted.line, line, this.place?.line);
    if (this.boundLine === undefined && this.place?.inString) {
      return { ...pending(id, 'This string has not been evaluated yet.'), ...position };
    }
    if (this.boundLine === undefined && !certainToLoad) {
      return { ...pending(id, ['This file is not loaded yet.', moved].join(' ').trim()), ...position };
    }
    return moved ? { ...bound(id), ...position, state: 'moved', message: moved } : { ...bound(id), ...position };
  }
}

function movedMessage(from: number, to: number, statement?: number): string {
  if (statement === from) return `Moved to line ${to}, the first where Ruby can stop in or after this statement.`;
  return to > from
    ? `Moved to line ${to}, as no statement begins on line ${from}.`
    : `Moved to line ${to}, where the statement that includes line ${from} begins.`;
}

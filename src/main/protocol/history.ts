export type Reach = 'lines' | 'stops';

export interface RecordRequest {
  reach: Reach;
  /** The socket that checkpoints and their copies connect to. */
  address: string;
  /** The recorder's C library, if it was built. */
  library?: string;
  lineCapacity: number;
  journalCapacity: number;
}

/** The position of the message that follows. A stop that is not `atLine` lies after that position. */
export interface Moment {
  position: number;
  stop?: { atLine: boolean; depth: number };
}

export interface RecordedFile {
  id: number;
  path: string;
  library: boolean;
  /** For a template, around which its engine adds lines that no step stops on. */
  lastLine?: number;
}

/** A StepPlan. For each frame it has the position of its line and the name of its code, or 0. */
export interface PlannedStep {
  positions: number[];
  codes: number[];
  anywhere: boolean;
  fromIndex?: number;
  entering: number[];
  repeatingIndex?: number;
}

/** Where a variable is in the memory of an installed Ruby. Ruby's values are in decimal, as they have 64 bits. */
export interface Whereabouts {
  kind: 'field' | 'constant' | 'element' | 'entry' | 'itself' | 'global' | 'local' | 'column';
  name?: string;
  holder?: string;
  key?: string;
  type?: number;
  class?: number;
  /** For a local: its place on the heap, its frame's code, and the line that the frame is on if it is running. */
  ep?: number;
  environment?: number;
  offset?: number;
  code?: number;
  position?: number;
}

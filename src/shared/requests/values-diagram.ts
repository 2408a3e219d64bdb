/** A stop as a graph. Arrows: frame → scope, scope → parent, variable → proc, proc → scope. */
export interface Diagram {
  /** The user's frames, innermost first. */
  frames: DiagramFrame[];
  /** One for each live set of variables, so Procs that share variables point at the same one. */
  scopes: DiagramScope[];
  procs: DiagramProc[];
  /** Frames or Procs were left out to keep the picture readable. */
  truncated: boolean;
}

export interface DiagramFrame {
  frameId: number;
  label: string;
  scopeId: string;
}

export interface DiagramScope {
  id: string;
  name: string;
  kind: 'block' | 'method' | 'class' | 'top' | 'eval';
  parentId?: string;
  /** Its frame has returned, and only closures keep it. */
  outlived: boolean;
  variables: DiagramVariable[];
  /** The first few things that its frame's self holds. Each self is listed once. */
  ofSelf: Omit<DiagramVariable, 'procIds'>[];
  location?: { path: string; line: number };
}

export interface DiagramVariable {
  name: string;
  value: string;
  /** The Procs and Bindings that the value is or holds. */
  procIds: string[];
}

export interface DiagramProc {
  id: string;
  kind: 'lambda' | 'proc' | 'binding';
  label: string;
  valueId: number;
  /** The scope that it closes over. A Proc made in C has none. */
  scopeId?: string;
  /** The captured variables that its body uses. */
  uses: string[];
  location?: { path: string; line: number };
}

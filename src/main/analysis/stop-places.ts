export interface BreakpointPlace {
  line: number;
  column?: number;
  block?: number;
}

export interface StopPlaces {
  resolve(line: number, column?: number): BreakpointPlace | undefined;
  statementLines(line: number): [number, number] | undefined;
}

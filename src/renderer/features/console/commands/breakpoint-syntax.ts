export interface Trigger {
  condition?: string;
  hitCondition?: string;
}

export interface LinePlace {
  file?: string;
  line: number;
  column?: number;
}

/** Splits `TARGET [hits COUNT] [if CONDITION]`. */
export function parseTrigger(argument: string): { target: string; trigger: Trigger } {
  const [, head = '', condition] = /^(.*?)(?:(?:^|\s)if\s(.*))?$/s.exec(argument) ?? [];
  const [, target = '', hits] = /^(.*?)(?:(?:^|\s)hits\s(.*))?$/s.exec(head) ?? [];
  return { target: target.trim(), trigger: { condition: condition?.trim(), hitCondition: hits?.trim() } };
}

/** Reads `[FILE:]LINE[:COLUMN]`. Undefined for anything else, such as a method's name. */
export function parseLinePlace(target: string): LinePlace | undefined {
  const [, file, line, column] = /^(?:(.+?):)??(\d+)(?::(\d+))?$/s.exec(target) ?? [];
  return line === undefined ? undefined : { file, line: Number(line), column: column ? Number(column) : undefined };
}

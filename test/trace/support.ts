export const CALLS = ['call', 'return', 'b_call', 'b_return', 'raise'];

export async function record(ruby, events = CALLS, options = {}) {
  await ruby.launch();
  await ruby.request('bindscope/setTraceRecording', { events, ...options });
}

export async function setHooks(ruby, ...hooks) {
  await ruby.launch();
  const numbered = hooks.map((hook, index) => ({ id: String(index + 1), ...hook }));
  return (await ruby.request('bindscope/setTraceHooks', { hooks: numbered })).hooks;
}

export async function rows(ruby, view = {}) {
  return (await ruby.request('bindscope/traceRows', { view: { kind: 'tree', ...view }, start: 0, count: 1000 })).rows;
}

/** A row as one line, indented by its depth. */
export function shown({ event, name, depth, arguments: args, value, exception, changes }) {
  const list = args?.length ? `(${args.map((each) => `${each.name}: ${each.value}`).join(', ')})` : '';
  const outcome = exception ? ` ! ${exception}` : value ? ` => ${value}` : '';
  const changed = changes?.map((each) => ` [${each.name}: ${each.before ?? 'mutated'} -> ${each.after}]`).join('') ?? '';
  return `${'  '.repeat(depth)}${event === 'raise' ? 'raise' : name}${list}${outcome}${changed}`;
}

export async function tree(ruby, view?) {
  return (await rows(ruby, view)).map(shown);
}

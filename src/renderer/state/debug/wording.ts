import type { StackFrame } from '../../../shared/requests/run';
import { baseName } from '../files/paths';

/** Such as "order.rb:14". Empty for a frame without source. */
export function describeLocation({ source, line }: StackFrame): string {
  return source?.path ? `${baseName(source.path)}:${line}` : '';
}

import type { StackFrame } from '../../../shared/requests/run';
import { baseName } from '../files/paths';
import { followFrame } from './running-text';

/** Such as "order.rb:14", with the line that it has in the editor. Empty for a frame without source. */
export function describeLocation(frame: StackFrame): string {
  return frame.source?.path ? `${baseName(frame.source.path)}:${followFrame(frame).line}` : '';
}

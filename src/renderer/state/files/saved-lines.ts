import { documentAt, textOnDisk } from './documents';
import { followLine, type FollowedLine } from './line-map';

/** The adapter takes the lines of breakpoints as they are on disk, and the editor may hold unsaved edits. */
export function lineOnDisk(path: string, line: number): FollowedLine {
  return followLine(line, documentAt(path)?.content, textOnDisk(path));
}

export function lineFromDisk(path: string, line: number): number {
  return followLine(line, textOnDisk(path), documentAt(path)?.content).line;
}

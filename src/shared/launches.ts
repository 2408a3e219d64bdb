import type { LaunchArguments } from './requests/run';

/** Launch arguments, with what only a client needs to know. The adapter ignores that part. */
export interface LaunchConfiguration extends LaunchArguments {
  /** It serves until it is stopped. Left out, the command decides. */
  server?: boolean;
}

export const OFFER_KINDS = ['server', 'tests', 'specs'] as const;

/** A way to start a project, found from its files. */
export interface Offer {
  kind: (typeof OFFER_KINDS)[number];
  title: string;
  launch: LaunchConfiguration;
  /** Folders and files that do not run on their own, and for which this is what to start. */
  covers?: string[];
}

const SERVER_COMMAND = /(^|[ /])(rails (s|server)|hanami server|rackup|puma|unicorn|thin|falcon|passenger|bin\/dev|foreman)( |$)/;

export function isServer({ server, command, program, args }: LaunchConfiguration): boolean {
  return server ?? SERVER_COMMAND.test([...(command ?? [program]), ...(args ?? [])].join(' '));
}

/** A server runs for hours and mostly waits, so it is recorded only once the user asks. */
export function recordsByDefault(launch: LaunchConfiguration): boolean {
  return !launch.scratch && !isServer(launch);
}

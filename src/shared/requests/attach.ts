/** A folder as the program sees it, and the same folder on this machine. */
export interface PathMapping {
  remoteRoot: string;
  localRoot: string;
}

export interface AttachArguments {
  /** What `bindscope exec` printed: the path of a socket, or a loopback HOST:PORT. */
  address: string;
  /** Needed for HOST:PORT. */
  token?: string;
  pathMappings?: PathMapping[];
  /** Stops at the next line of user code, which after `bindscope exec --wait` is the first. */
  stopOnEntry?: boolean;
  stepIntoLibraries?: boolean;
  /** A `repl` evaluation shows the result's own `inspect`. */
  consoleInspect?: boolean;
}

export interface AttachRequests {
  /** `disconnect` then lets the program run on, unless it has `terminateDebuggee`. */
  attach: { args: AttachArguments; result: void };
}

/** One DAP connection, which serves one program and its restarts. It does no framing. */
export interface DebugAdapter {
  /** Takes any value: a message that is not a well-formed request is answered with an error or dropped. */
  receive(message: unknown): void;
  /** Ends the program, if it still runs. */
  dispose(): Promise<void>;
}

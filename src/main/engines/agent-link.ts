/** The channel to the agent inside one Ruby process. Each message is one line of JSON, without its newline. */
export interface AgentLink {
  /** Works at any time: a running program is interrupted so that its agent serves the message. */
  send(message: string): void;
  /** Raises Bindscope::Cancelled inside the agent's current `Host.cancellable` block, if there is one. */
  cancel(): void;
  listen(listener: AgentListener): void;
}

export interface AgentListener {
  message(message: string): void;
  closed(): void;
}

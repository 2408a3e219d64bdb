import type { DebugProtocol } from '@vscode/debugprotocol';

export interface ValueRequests {
  scopes: { args: DebugProtocol.ScopesArguments; result: DebugProtocol.ScopesResponse['body'] };
}

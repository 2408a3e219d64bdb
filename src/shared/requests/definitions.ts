import type { ConstantReference, LiveDefinition, MethodReference } from '../definitions';

export interface DefinitionRequests {
  /**
   * Where the stopped program has a constant or a method from. `frameId` is a frame that has the receiver at hand.
   * None of the program's code runs, so there is no definition when only that could tell the receiver.
   */
  'bindscope/definition': {
    args: { reference: ConstantReference | MethodReference; frameId?: number };
    result: { definition?: LiveDefinition };
  };
}

import * as z from 'zod';
import { constantReference, methodReference } from '../../../shared/definitions';
import type { DefinitionRequests } from '../../../shared/requests/definitions';
import { Commands } from '../../protocol';
import { localLocation } from '../../session/values/located';
import { handler, type Handlers } from '../handler';

export const definitionHandlers: Handlers<keyof DefinitionRequests> = {
  'bindscope/definition': handler('atOnce', {
    reference: z.discriminatedUnion('kind', [constantReference, methodReference]),
    frameId: z.int().optional(),
  }, async ({ reference, frameId }, { values }) => {
    const { stop, place } = values.contextOf({ frameId });
    const found = await stop.agent.request(Commands.definition, { ...reference, place: frameId ? place : undefined });
    return { definition: found ? { ...found, location: localLocation(stop, found.location ?? undefined) } : undefined };
  }),
};

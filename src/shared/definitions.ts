import * as z from 'zod';

const line = z.int().positive();
const name = z.string().min(1).max(1000);
/** The full names of the classes and modules around a place, innermost first. */
const nesting = z.array(z.string());

export const constantReference = z.object({ kind: z.literal('constant'), name, nesting });

export const methodReference = z.object({
  kind: z.literal('method'),
  name,
  nesting,
  /** As it is written. Absent for a call on self. */
  receiver: z.string().optional(),
  /** Whether self is the class there, rather than one of its instances. */
  onClass: z.boolean(),
  /** It is `super`, so the search begins after the class that it is written in. */
  isSuper: z.boolean().optional(),
  /** A frame on one of these lines has the receiver at hand. */
  lines: z.tuple([line, line]).optional(),
});

/** What a name in the source asks for. */
export const reference = z.discriminatedUnion('kind', [
  constantReference,
  methodReference,
  z.object({ kind: z.literal('instanceVariable'), name, nesting }),
  z.object({ kind: z.enum(['require', 'requireRelative', 'view', 'partial']), name }),
  /** A local variable or a `let`, which the text itself declares. */
  z.object({ kind: z.literal('here'), name, line, column: line }),
]);

export type Reference = z.infer<typeof reference>;
export type ConstantReference = z.infer<typeof constantReference>;
export type MethodReference = z.infer<typeof methodReference>;

/** What a stopped program knows about a reference. */
export const liveDefinition = z.object({
  /** Such as "Order#total" or "Shop::TAX". Absent when the receiver has no such method. */
  title: z.string().optional(),
  /** Absent for what is written in C. */
  location: z.object({ path: z.string(), line: z.int() }).optional(),
  /** The receiver's class and its ancestors. */
  owners: z.array(z.string()),
});

export type LiveDefinition = z.infer<typeof liveDefinition>;

export const definitionQuery = z.object({
  path: z.string(),
  text: z.string(),
  reference,
  live: liveDefinition.optional(),
});

export type DefinitionQuery = z.infer<typeof definitionQuery>;

export interface Definition {
  path: string;
  line: number;
  column?: number;
  title: string;
}

export interface Definitions {
  places: Definition[];
  /** They only have the name in common with the reference, whose receiver is not known. */
  areGuesses?: boolean;
}

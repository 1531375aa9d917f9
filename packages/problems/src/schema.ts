import { unknownName } from '@cggl/core/internal';
import * as z from 'zod';
import type { CaseDefinition, Expression } from './definition.ts';

function keys<Shape extends z.ZodRawShape>(shape: Shape): z.ZodObject<Shape, z.core.$strict> {
  return z.strictObject(shape, {
    error: (issue) =>
      issue.code === 'unrecognized_keys' ? unknownName('key', issue.keys[0], Object.keys(shape)) : undefined,
  }) as z.ZodObject<Shape, z.core.$strict>;
}

function named<T extends z.ZodType>(value: T): z.ZodRecord<z.ZodString, T> {
  return z.record(z.string(), value);
}

function ordered<T>(value: z.ZodType<T>): z.ZodType<Record<string, T> | Record<string, T>[]> {
  return z.union([named(value), z.array(named(value))], 'names, each with its entry');
}

const count = z.int().min(1);
const point = z.array(z.number()).min(2).max(3);
const range = z.array(z.number()).length(2, 'a range is [low, high]');

const expression: z.ZodType<Expression> = z
  .union([z.string(), z.number(), z.array(z.lazy(() => expression)).min(1)], 'an expression')
  .meta({ id: 'expression' });

const partial = z
  .union(
    [z.string(), z.number(), z.array(z.union([expression, z.null()], 'an expression')).min(1)],
    'an expression',
  )
  .meta({ id: 'partialExpression' });

const mesh = keys({
  file: z
    .string()
    .min(1)
    .optional()
    .describe('A .msh, .inp, .vtu, .vtk, .bdf, .nas or .mesh file, relative to the case file.'),
  box: keys({
    from: point,
    to: point,
    cells: z.array(count).min(2).max(3),
    shape: z.enum(['quad', 'triangle', 'hex', 'tetrahedron']).optional(),
  })
    .optional()
    .describe('A box, with boundaries left, right (x), bottom, top (y), back and front (z).'),
  builtin: z.string().optional().describe('The mesh of a built-in problem.'),
  boundaries: named(z.string())
    .optional()
    .describe('Each name takes the outer facets whose vertices all meet its condition.'),
  regions: named(z.string())
    .optional()
    .describe('Each name takes the cells whose centre meets its condition.'),
  refine: count.optional().describe('The reference mesh cuts each edge into this many parts.'),
  patches: z
    .union(
      [count, z.array(count).min(2).max(3), z.literal('regions')],
      'a count, a grid such as [4, 4], or regions',
    )
    .optional()
    .describe('A count, a grid such as [4, 4], or regions.'),
});

const parameter = z.union(
  [range, keys({ range, scale: z.enum(['linear', 'log']).optional() })],
  'a range [low, high] (a constant belongs under define)',
);

const field = keys({
  degree: count.max(4).describe('The Lagrange degree.'),
  components: count.optional(),
  mean: z.literal(0).optional().describe('Fixes a field that is known only up to a constant.'),
  initial: expression.optional().describe("Where Newton's method starts."),
});

const condition = keys({
  value: partial.optional().describe('The essential value; null leaves a component free.'),
  flux: partial.optional().describe('The outward flux · n of the free components.'),
}).meta({ id: 'condition' });

const output = keys({
  integrate: expression.optional(),
  over: z.union([z.string(), z.int()], 'a name').optional().describe('A boundary or a region.'),
  value: expression.optional(),
  at: point.optional(),
});

/** The layout of a case. A union's message says what it expects. */
export const caseSchema: z.ZodType<CaseDefinition> = keys({
  $schema: z.string().optional(),
  name: z.string().optional(),
  description: z.string().optional(),
  mesh: mesh.optional(),
  parameters: named(parameter).optional().describe('Each parameter with its range, [low, high].'),
  fields: named(field).describe('The unknowns.'),
  define: named(
    z.union([expression, keys({ regions: ordered(expression) })], 'an expression or { regions: … }'),
  )
    .optional()
    .describe('Named expressions, or one for each region.'),
  equations: named(keys({ flux: expression.optional(), source: expression.optional() })).describe(
    'For each field, div(flux) = source.',
  ),
  boundary: ordered(named(condition))
    .optional()
    .describe('By boundary name or all, then by field. The later wins.'),
  outputs: named(output).optional().describe('Each an integral, or a value at a point.'),
  quadratureDegree: count.max(30).optional().describe('The degree that quadrature integrates exactly.'),
  training: keys({ samples: count.optional(), modes: count.optional() })
    .optional()
    .describe('What training uses when it is told nothing else.'),
}).meta({ title: 'cggl case file' });

/** The JSON Schema that case.schema.json holds. */
export function caseJsonSchema(): object {
  return z.toJSONSchema(caseSchema, { target: 'draft-7' });
}

import type { Slice } from '@cggl/plot';
import { AXIS_NAMES } from '@cggl/plot/internal';
import { OVERLAYS, type Overlay, type Query, type Scene, type Summary } from '../protocol.ts';
import { inputText } from './format.ts';
import { valueAt } from './scale.ts';

/** All that the URL's fragment holds. */
export interface State extends Query {
  /** An index into `quantitiesOf`. */
  readonly quantity: number;
  readonly overlays: readonly Overlay[];
  /** The output whose estimate is drawn. */
  readonly output: number;
  readonly slice?: Slice;
}

export interface Quantity extends Pick<Scene, 'field' | 'component'> {
  /** As `--field` takes it. */
  readonly key: string;
  readonly label: string;
}

const STRATEGIES = ['auto', 'levels', 'relax', 'bulk', 'paper'] as const;
const DEFAULT_TOL = 1e-2;

/** Each scalar field, and each vector's magnitude and components. */
export function quantitiesOf({ fields }: Summary): Quantity[] {
  return fields.flatMap(({ name, components }, field): Quantity[] => {
    if (components === 1) return [{ key: name, label: name, field, component: 0 }];
    const parts = Array.from({ length: components }, (_, component) => {
      const key = `${name}[${component}]`;
      return { key, label: key, field, component };
    });
    return [{ key: name, label: `|${name}|`, field, component: 'magnitude' }, ...parts];
  });
}

/** The slice across `axis` that is nearest to `position`, by default the middle one. */
export function sliceAt({ bounds }: Summary, axis: number, position?: number): Slice {
  const [low, high] = bounds[axis];
  return { axis, position: Math.max(low, Math.min(high, position ?? valueAt(0.5, { range: bounds[axis] }))) };
}

function numberIn(text: string | null | undefined, least = -Infinity): number | undefined {
  const value = text?.trim() ? Number(text) : Number.NaN;
  return Number.isFinite(value) && value >= least ? value : undefined;
}

/** Whatever is missing or makes no sense takes its default. */
export function readFragment(summary: Summary, fragment: string): State {
  const entries = new URLSearchParams(fragment.replace(/^#/, ''));
  const chosen = (key: string, choices: readonly string[]): number =>
    Math.max(0, choices.indexOf(entries.get(key) ?? ''));
  const shown = (entries.get('show') ?? 'patches').split(',');
  const [across, position] = (entries.get('slice') ?? '').split(':');
  const axis = AXIS_NAMES.indexOf(across);
  const slice = (): Slice =>
    axis < 0 ? sliceAt(summary, summary.sliceAxis) : sliceAt(summary, axis, numberIn(position));
  return {
    parameters: summary.parameters.map((own) => numberIn(entries.get(`mu.${own.name}`)) ?? valueAt(0.5, own)),
    tol: numberIn(entries.get('tol'), 0) ?? DEFAULT_TOL,
    atol: numberIn(entries.get('atol'), 0) ?? 0,
    strategy: STRATEGIES[chosen('strategy', STRATEGIES)],
    quantity: chosen(
      'field',
      quantitiesOf(summary).map(({ key }) => key),
    ),
    overlays: OVERLAYS.filter((overlay) => shown.includes(overlay)),
    output: chosen('output', summary.outputs),
    slice: summary.bounds.length === 3 ? slice() : undefined,
  };
}

export function writeFragment(summary: Summary, state: State): string {
  const { parameters, tol, atol, strategy, quantity, overlays, output, slice } = state;
  const entries = new URLSearchParams([
    ...summary.parameters.map(({ name }, index) => [`mu.${name}`, inputText(parameters[index])]),
    ['tol', inputText(tol)],
    ...(atol > 0 ? [['atol', inputText(atol)]] : []),
    ['strategy', strategy],
    ['field', quantitiesOf(summary)[quantity].key],
    ['show', overlays.join(',')],
    ...(output > 0 ? [['output', summary.outputs[output]]] : []),
    ...(slice ? [['slice', `${AXIS_NAMES[slice.axis]}:${inputText(slice.position)}`]] : []),
  ]);
  return `#${String(entries).replace(/%(2C|3A|5B|5D)/g, decodeURIComponent)}`;
}

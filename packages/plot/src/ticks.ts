import { element, escapeText, FONT_SIZE, textWidth } from './svg.ts';

/** A mark at `fraction` of the way along an axis. Minor ticks have no label. */
export interface Tick {
  readonly fraction: number;
  readonly label?: string;
  /** Written raised, after the label. */
  readonly exponent?: string;
}

type Range = readonly [number, number];

const SLACK = 1e-9;
const EXPONENT_SIZE = 9;

const signed = (number: string | number): string => String(number).replace('-', '−');

/** Where `value` lies along a range, from 0 to 1. */
export function fractionOf(value: number, [low, high]: Range, log = false): number {
  if (log) return (Math.log(value) - Math.log(low)) / (Math.log(high) - Math.log(low));
  return (value - low) / (high - low);
}

function power(mantissa: string, exponent: number): Omit<Tick, 'fraction'> {
  return { label: mantissa ? `${signed(mantissa)}×10` : '10', exponent: signed(exponent) };
}

/** About `count` multiples of 1, 2 or 5 times a power of ten, and at least two where `least` allows. */
function linearTicks(range: Range, count: number, log: boolean, least: number): Tick[] {
  const [low, high] = range;
  const rough = Math.max(least, (high - low) / count);
  const decade = 10 ** Math.floor(Math.log10(rough));
  const multiples = (step: number): number[] => {
    const first = Math.ceil(low / step - SLACK);
    const length = Math.floor(high / step + SLACK) - first + 1;
    return Array.from({ length }, (_, index) => (first + index) * step);
  };
  const steps = [10, 5, 2, 1, 0.5, 0.2].map((factor) => factor * decade).filter((step) => step >= least);
  const step = steps.find((size) => size <= 1.6 * rough && multiples(size).length >= 2) ?? least;
  const values = multiples(step);
  const exponent = Math.floor(Math.log10(Math.max(...values.map(Math.abs))) + SLACK);
  const shift = (exponent >= 5 || exponent <= -4) && Number.isFinite(exponent) ? exponent : 0;
  const digits = Math.min(20, Math.max(0, shift - Math.floor(Math.log10(step) + SLACK)));
  return values.map((value) => {
    const fraction = fractionOf(value, range, log);
    if (value === 0) return { fraction, label: '0' };
    const mantissa = (value / 10 ** shift).toFixed(digits);
    return shift ? { fraction, ...power(mantissa, shift) } : { fraction, label: signed(mantissa) };
  });
}

function logTicks(range: Range, count: number): Tick[] {
  const [low, high] = range.map(Math.log10);
  if (high - low < 0.8) return linearTicks(range, Math.min(count, 4), true, 0);
  const stride = Math.ceil((high - low) / (1.5 * count));
  const fewDecades = Math.floor(high + SLACK) - Math.ceil(low - SLACK) < 1;
  const plain = low > -2 && high < 4 && high - low < 3;
  const ticks: Tick[] = [];
  for (let exponent = Math.floor(low); exponent <= high + SLACK; exponent++) {
    for (let digit = 1; digit <= (high - low <= count ? 9 : 1); digit++) {
      const value = Number(`${digit}e${exponent}`);
      const fraction = fractionOf(value, range, true);
      if (fraction < -SLACK || fraction > 1 + SLACK) continue;
      const labelled = digit === 1 ? exponent % stride === 0 : fewDecades && (digit === 2 || digit === 5);
      if (labelled)
        ticks.push({
          fraction,
          ...(plain ? { label: `${value}` } : power(digit > 1 ? `${digit}` : '', exponent)),
        });
      else if (high - low <= 8 * count) ticks.push({ fraction });
    }
  }
  return ticks;
}

export interface TickOptions {
  readonly log?: boolean;
  /** Whole numbers only. */
  readonly whole?: boolean;
  readonly vertical?: boolean;
}

/** Round ticks for an axis `length` pixels long, whose labels keep clear of each other. */
export function makeTicks(range: Range, length: number, options: TickOptions = {}): Tick[] {
  const { log, whole, vertical } = options;
  for (let count = Math.max(1, Math.min(8, Math.round(length / (vertical ? 45 : 55)))); ; count--) {
    const ticks = log ? logTicks(range, count) : linearTicks(range, count, false, whole ? 1 : 0);
    const labelled = ticks.filter((tick) => tick.label);
    const room = vertical ? FONT_SIZE : widestTick(labelled) + 6;
    const fits = labelled
      .slice(1)
      .every((tick, index) => (tick.fraction - labelled[index].fraction) * length >= room);
    if (fits) return ticks;
    if (count === 1) return labelled.slice(0, 1);
  }
}

export function tickWidth({ label = '', exponent = '' }: Tick): number {
  return textWidth(label) + textWidth(exponent, EXPONENT_SIZE);
}

export function widestTick(ticks: readonly Tick[]): number {
  return Math.max(0, ...ticks.map(tickWidth));
}

export function tickLabel(tick: Tick, x: number, y: number, anchor: 'start' | 'middle' | 'end'): string {
  if (!tick.label) return '';
  const raised = tick.exponent ? element('tspan', { dy: -5, 'font-size': EXPONENT_SIZE }, tick.exponent) : '';
  return element('text', { x, y, 'text-anchor': anchor }, escapeText(tick.label) + raised);
}

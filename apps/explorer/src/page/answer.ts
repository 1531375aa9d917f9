import { formatInterval } from '@cggl/core';
import type { FullSolve, Step, Summary } from '../protocol.ts';
import { byId, html, setText } from './dom.ts';
import { countText, errorText, timeText, valueText } from './format.ts';
import type { Result, Status } from './solver.ts';

const NONE = '–';
/** The most digits that fit beside a bar. */
const MOST_DIGITS = 10;
const LABELS: Record<Status, string> = {
  unchecked: 'Unchecked',
  following: 'Proved',
  adapting: 'Adapting…',
  converged: 'Converged',
  short: 'Short of the tolerance',
  failed: 'Failed',
};

export function solvedInFull({ full }: Result): FullSolve | undefined {
  return full === 'running' || full instanceof Error ? undefined : full;
}

function fact(name: string, text: string, value?: number): HTMLElement {
  const shown = value === undefined ? text : html('data', { value, title: value }, text);
  return html('div', {}, html('dt', {}, name), html('dd', {}, shown));
}

function outputBlock(name: string, index: number, step?: Step, full?: FullSolve): HTMLElement {
  const [value, truth] = [step?.outputs[index], full?.outputs[index]];
  const [bar, estimate] = [step?.check?.errorBars[index], step?.check?.estimates[index]];
  const error = value === undefined || truth === undefined ? undefined : value - truth;
  const printed =
    value === undefined || bar === undefined ? undefined : formatInterval(value, bar, MOST_DIGITS);
  const digits = Math.max(6, (printed?.digits ?? 0) + 1);
  const signed = (size?: number): string => (size === undefined ? NONE : errorText(size));
  return html(
    'div',
    { class: 'output' },
    html('h3', {}, name),
    html(
      'p',
      {},
      value === undefined
        ? NONE
        : html('data', { class: 'value', value, title: value }, printed?.value ?? valueText(value)),
      ' ',
      html('span', { class: 'bar' }, printed ? `± ${printed.bar}` : step ? 'unchecked' : ''),
    ),
    html(
      'dl',
      { class: 'facts' },
      fact('Estimate', signed(estimate), estimate),
      fact('True error', signed(error), error),
      fact('Full solve', truth === undefined ? NONE : valueText(truth, digits), truth),
    ),
  );
}

export function showStatus({ status, step, steps, failure }: Result): void {
  const index = step ? steps.indexOf(step) : -1;
  const earlier = index >= 0 && index < steps.length - 1;
  const shown = failure !== undefined ? 'failed' : earlier ? 'earlier' : status;
  document.body.dataset.status = shown;
  const label = shown === 'earlier' ? `Step ${index} of ${steps.length - 1}` : LABELS[shown];
  setText(byId('status'), shown === 'converged' && step?.check?.proved ? 'Proved' : label);
  byId('status').title = step?.check?.proved ? 'The error bars are bounds, not estimates' : '';
}

function showMessages({ step, failure, full }: Result): void {
  const failures = [
    ...(failure === undefined ? [] : [`The solve failed: ${failure}`]),
    ...(full instanceof Error ? [`The full solve failed: ${full.message}`] : []),
  ];
  setText(byId('failures'), failures.join('\n'));
  setText(byId('warnings'), step?.warnings.join('\n') ?? '');
}

/** The outputs with their error bars, what they cost, and how they compare with the full solve. */
export function showAnswer(summary: Summary, result: Result): void {
  const { step } = result;
  const full = solvedInFull(result);
  showStatus(result);
  showMessages(result);
  byId('outputs').replaceChildren(
    ...summary.outputs.map((name, index) => outputBlock(name, index, step, full)),
  );
  const local = step?.levels.filter((level) => level > 0).length;
  byId('cost').replaceChildren(
    fact('Unknowns', step ? countText(step.unknowns) : NONE),
    fact('Time', step ? timeText(step.seconds) : NONE),
    fact('Local patches', step ? `${local} of ${step.levels.length}` : NONE),
  );
  const running = result.full === 'running';
  const cost = full ? `${countText(summary.unknowns, 'unknown')} in ${timeText(full.seconds)}` : '';
  setText(byId('full-cost'), running ? 'Solving…' : cost);
  byId('solve').setAttribute('aria-disabled', String(running));
  for (const format of ['vtu', 'csv']) byId<HTMLButtonElement>(format).disabled = !step;
}

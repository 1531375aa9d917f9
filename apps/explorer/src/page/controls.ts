import { OVERLAYS, type Summary } from '../protocol.ts';
import { byId, setOptions } from './dom.ts';
import { bindNumberBox, Slider } from './slider.ts';
import { type Change, quantitiesOf, type Show, type State, strategiesOf } from './state.ts';
import { viewControls } from './view-controls.ts';

function parameterControls({ parameters }: Summary, change: Change): Show {
  let values: readonly number[] = [];
  const sliders = parameters.map(
    (parameter, index) => new Slider(parameter, (value) => change({ parameters: values.with(index, value) })),
  );
  byId('parameters').append(...sliders.map(({ element }) => element));
  byId('parameters').hidden = parameters.length === 0;
  return (state) => {
    values = state.parameters;
    for (const [index, slider] of sliders.entries()) slider.show(values[index]);
  };
}

function accuracyControls(summary: Summary, change: Change): Show {
  const tolerance = new Slider(
    { name: 'Tolerance', range: [1e-6, 1e-1], scale: 'log', least: 0, stops: 15 },
    (tol) => change({ tol }),
  );
  byId('tolerance').append(tolerance.element);
  const showAbsolute = bindNumberBox(byId('atol'), (atol) => change({ atol }));
  const strategy = byId<HTMLSelectElement>('strategy');
  strategy.length = strategiesOf(summary).length;
  strategy.onchange = () => change({ strategy: strategy.value as State['strategy'] });
  return (state) => {
    tolerance.show(state.tol);
    showAbsolute(state.atol);
    strategy.value = state.strategy;
  };
}

/** A list to choose from, which is hidden when there is no choice. */
function choiceControl(key: 'quantity' | 'output', labels: readonly string[], change: Change): Show {
  const select = byId<HTMLSelectElement>(key);
  setOptions(select, labels);
  select.hidden = labels.length < 2;
  select.onchange = () => change({ [key]: select.selectedIndex });
  return (state) => {
    select.selectedIndex = state[key];
  };
}

function overlayControls({ hasQuadrature, outputs, end }: Summary, change: Change): Show {
  const boxes = new Map(OVERLAYS.map((overlay) => [overlay, byId<HTMLInputElement>(`show-${overlay}`)]));
  byId<HTMLInputElement>('show-estimate').disabled = outputs.length === 0 || end !== undefined;
  for (const box of boxes.values())
    box.onchange = () => change({ overlays: OVERLAYS.filter((overlay) => boxes.get(overlay)?.checked) });
  return ({ overlays, view }) => {
    byId<HTMLInputElement>('show-sampled').disabled = !hasQuadrature || view !== 'flat';
    for (const [overlay, box] of boxes) box.checked = overlays.includes(overlay) && !box.disabled;
  };
}

/** Wires every input to `change`, and gives the function that makes them show a state. */
export function bindControls(summary: Summary, change: Change): Show {
  const quantities = quantitiesOf(summary).map(({ label }) => label);
  const parts = [
    parameterControls(summary, change),
    accuracyControls(summary, change),
    choiceControl('quantity', quantities, change),
    choiceControl('output', summary.outputs, change),
    overlayControls(summary, change),
    viewControls(summary, change),
  ];
  return (state) => {
    for (const show of parts) show(state);
  };
}

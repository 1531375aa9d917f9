import type { Summary } from '../protocol.ts';
import { byId, html, svg } from './dom.ts';
import { shareOf, sideOf } from './scale.ts';

const ROW = 30;
/** The picture's own width, which is stretched over its card. */
const WIDTH = 1000;
/** A value outside its range is drawn this far past the end of its line, however far out it is. */
const PAST = 70;

/** Draws the training points in parallel coordinates, and gives the function that marks the query among them. */
export function drawTraining({ parameters, training }: Summary): (query: readonly number[]) => void {
  const places = (point: readonly number[]): string[] =>
    point.map(
      (value, row) =>
        `${(WIDTH * shareOf(value, parameters[row]) + PAST * sideOf(value, parameters[row])).toFixed(1)} ${ROW * (row + 0.5)}`,
    );
  const line = (point: readonly number[]): string =>
    places(point)
      .map((place, row) => `${row ? 'L' : 'M'}${place}`)
      .join('');
  // A stroke of no length with round ends is a dot, which stays round when the picture is stretched.
  const dots = (point: readonly number[]): string =>
    places(point)
      .map((place) => `M${place}h0`)
      .join('');

  const axes = parameters.map((_, row) => `M0 ${ROW * (row + 0.5)}h${WIDTH}`).join('');
  const [queryLine, queryDots] = ['line', 'dots'].map((kind) => svg('path', { class: `query ${kind}` }));
  const plot = byId<SVGElement>('training-plot');
  plot.setAttribute('viewBox', `${-PAST} 0 ${WIDTH + 2 * PAST} ${ROW * parameters.length}`);
  plot.setAttribute('height', String(ROW * parameters.length));
  plot.replaceChildren(
    svg('path', { class: 'grid', d: axes }),
    svg('path', { class: 'trained line', d: training.map(line).join('') }),
    svg('path', { class: 'trained dots', d: training.map(dots).join('') }),
    queryLine,
    queryDots,
  );
  byId('training-names').replaceChildren(
    ...parameters.map(({ name }) => html('span', { title: name }, name)),
  );
  byId('training').hidden = parameters.length === 0;
  return (query) => {
    plot.classList.toggle(
      'past',
      query.some((value, row) => sideOf(value, parameters[row]) !== 0),
    );
    queryLine.setAttribute('d', line(query));
    queryDots.setAttribute('d', dots(query));
  };
}

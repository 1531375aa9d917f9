import { colorAt } from '@cggl/plot';
import { expect } from 'vitest';
import { scratchFolder } from '../../cli/test/cli.ts';
import { closeBrowserAtEnd, needChromium, pixelAt } from './browser.ts';

export const HOSTILE = '</script><img src=x onerror=alert(1)><!--&amp;';
export const OUTPUT = `=${HOSTILE}`;

/** u = b z / k in a cube. It has no solution at k = 0. */
export const CUBE = {
  name: HOSTILE,
  description: `</title>${HOSTILE}`,
  mesh: { box: { from: [0, 0, 0], to: [1, 1, 1], cells: [2, 2, 2] }, refine: 2, patches: [2, 1, 1] },
  parameters: { k: { range: [0.01, 100], scale: 'log' }, constructor: [1, 3] },
  fields: { u: { degree: 1 } },
  equations: { u: { flux: '-k * grad(u)' } },
  boundary: { back: { u: { value: 0 } }, front: { u: { flux: '-constructor' } } },
  outputs: { [OUTPUT]: { integrate: 'u' } },
};

/** u = (0, 0, pull z / E) in a cube. */
const BAR = {
  mesh: { box: { from: [0, 0, 0], to: [1, 1, 1], cells: [2, 2, 2], shape: 'tetrahedron' } },
  parameters: { E: [1, 4], pull: [0, 1] },
  fields: { u: { degree: 1, components: 3 } },
  equations: { u: { flux: '-E * grad(u)' } },
  boundary: { back: { u: { value: [0, 0, 0] } }, front: { u: { flux: '[0, 0, -pull]' } } },
  outputs: { mean: { integrate: 'u[2]' } },
};

/** u = y in a wall whose top rises to h. */
const WALL = {
  mesh: { box: { from: [0, 0], to: [2, 1], cells: [4, 2] }, move: { boundary: { top: [0, 'h - 1'] } } },
  parameters: { h: [0.5, 2] },
  fields: { u: { degree: 1 } },
  equations: { u: { flux: '-grad(u)' } },
  boundary: { all: { u: { value: 'y' } } },
  outputs: { moment: { integrate: 'u' } },
};

const TOWER = { ...BAR, mesh: { ...BAR.mesh, move: [0, 0, 'pull * z'] } };

/** u = a (x (1 − t) + y t): the slope turns from x to y. */
const TURN = {
  mesh: { box: { from: [0, 0], to: [1, 1], cells: [3, 3] } },
  time: { end: 1, steps: 4 },
  parameters: { a: [1, 3] },
  fields: { u: { degree: 1, initial: 'a * x' } },
  equations: { u: { storage: 'u', source: 'a * (y - x)' } },
  outputs: { probe: { value: 'u', at: [1, 0], time: 'mean' } },
};

/** u = a t x, which grows in time, and an output of each kind. */
const GLOW = {
  ...TURN,
  fields: { u: { degree: 1 } },
  equations: { u: { storage: 'u', source: 'a * x' } },
  outputs: { last: { max: 'u' }, dose: { integrate: 'u', time: 'integral' } },
};

/** A folder with these cases, which lasts for one file of tests. */
export function casesFolder() {
  closeBrowserAtEnd();
  const cli = scratchFolder({
    'glow.json': JSON.stringify(GLOW),
    'turn.json': JSON.stringify(TURN),
    'cube.json': JSON.stringify(CUBE),
    'bar.json': JSON.stringify(BAR),
    'wall.json': JSON.stringify(WALL),
    'tower.json': JSON.stringify(TOWER),
  });
  const pages = new Set<string>();

  /** Trains and writes a page with the built command line, once. */
  function pageOf(context, name: string) {
    needChromium(context);
    if (!pages.has(name)) {
      cli.text(`train ${name} --samples 3 -o ${name}.cggl`, ...(name.endsWith('.json') ? ['--no-eqp'] : []));
      const { bytes } = cli.json(`explore ${name}.cggl -o ${name}.html`);
      expect(bytes - (4 / 3) * cli.read(`${name}.cggl`).length).toBeLessThan(1.5e6);
      pages.add(name);
    }
    return cli.path(`${name}.html`);
  }

  return { cli, pageOf };
}

export async function expectShade(page, canvas: string, across: number, up: number, share: number) {
  const pixel = await pixelAt(page, canvas, across, up);
  for (const [index, channel] of colorAt('sequential', share).match(/\w\w/g).entries())
    expect(Math.abs(pixel[index] - Number.parseInt(channel, 16))).toBeLessThan(6);
}

export const expectSame = (value: number, truth: number) => expect(value / truth).toBeCloseTo(1, 7);

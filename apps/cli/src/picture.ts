import { InputError } from '@cggl/core';
import { writeOutput } from './files.ts';

const ZOOM = 2;

/** Writes a figure as SVG or PNG, by the file's extension. */
export async function writePicture(path: string, svg: string): Promise<void> {
  if (/\.svg$/i.test(path)) return writeOutput(path, svg);
  const { Resvg } = await import('@resvg/resvg-js').catch(() => {
    throw new InputError(`cannot write ${path}: @resvg/resvg-js does not load here; ask for an .svg`);
  });
  writeOutput(
    path,
    new Resvg(svg, { fitTo: { mode: 'zoom', value: ZOOM }, logLevel: 'off' }).render().asPng(),
  );
}

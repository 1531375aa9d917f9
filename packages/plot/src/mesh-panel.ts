import type { Mesh } from '@cggl/mesh';
import type { Panel } from './figure.ts';
import { framed } from './frame.ts';
import { drawOverlays, fill, localCells, type Overlays, type Theme } from './layers.ts';
import { legend } from './legend.ts';
import { makeScene, type SceneOptions } from './scene.ts';
import { INK } from './svg.ts';

export interface MeshPanelOptions extends SceneOptions, Overlays {}

export const MESH_THEME: Theme = { line: '#555', border: INK, opacity: 0.9, highlight: [230, 130, 30] };
const DOMAIN = [243, 243, 243];
const LOCAL = [205, 228, 245];

/** A mesh, with its local patches shaded. Its lines are drawn unless `lines` is false. */
export function meshPanel(mesh: Mesh, options: MeshPanelOptions = {}): Panel {
  const scene = makeScene(mesh, options);
  const { width, height } = scene.view;
  const local = localCells(mesh, options);
  const ground =
    fill(scene, new Uint8Array(mesh.shapes.length).fill(1), DOMAIN) +
    (local ? fill(scene, local, LOCAL) : '');
  const { markup, entries } = drawOverlays(
    mesh,
    scene,
    { ...options, lines: options.lines ?? true },
    MESH_THEME,
  );
  return framed({
    ...scene.frame,
    area: { width, height, markup: ground + markup },
    below: legend(entries, width),
  });
}

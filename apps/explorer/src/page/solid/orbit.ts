import { eyeAxes } from '@cggl/plot/internal';
import { OrthographicCamera, Vector3 } from 'three';
import { OrbitControls } from 'three/addons/controls/OrbitControls.js';
import { type Camera, limited, ZOOMS } from '../state.ts';

/** From the eye to its target. The unmoved body has a radius of 1. */
const DISTANCE = 20;
const DEGREE = Math.PI / 180;

/** What a key adds to the azimuth and the elevation, and its factor on the zoom. The body turns the arrow's way. */
const KEYS = new Map([
  ['ArrowLeft', [10, 0, 1]],
  ['ArrowRight', [-10, 0, 1]],
  ['ArrowUp', [0, -10, 1]],
  ['ArrowDown', [0, 10, 1]],
  ['+', [0, 0, 1.25]],
  ['=', [0, 0, 1.25]],
  ['-', [0, 0, 0.8]],
]);

/** A camera that the pointer and the keys turn, zoom and shift. `onMove` gets nothing for the usual view. */
export class Orbit {
  readonly lens = new OrthographicCamera(-1, 1, 1, -1, 0, 2 * DISTANCE);
  readonly #controls: OrbitControls;
  #placing = false;

  constructor(canvas: HTMLCanvasElement, onMove: (camera?: Camera) => void) {
    this.lens.up.set(0, 0, 1);
    this.#controls = new OrbitControls(this.lens, canvas);
    Object.assign(this.#controls, { minZoom: ZOOMS[0], maxZoom: ZOOMS[1], zoomToCursor: true });
    this.#controls.addEventListener('change', () => this.#placing || onMove(this.#camera()));
    canvas.onkeydown = (event) => {
      const step = KEYS.get(event.key);
      if ((!step && event.key !== 'Home') || event.altKey || event.metaKey || event.ctrlKey) return;
      event.preventDefault();
      const { azimuth, elevation, zoom, target } = this.#camera();
      onMove(
        step &&
          limited({
            azimuth: azimuth + step[0],
            elevation: elevation + step[1],
            zoom: zoom * step[2],
            target,
          }),
      );
    };
  }

  place(camera: Camera): void {
    const { lens } = this;
    const target = this.#controls.target.fromArray(camera.target);
    lens.position.copy(target).addScaledVector(new Vector3(...eyeAxes(camera)[2]), DISTANCE);
    lens.zoom = camera.zoom;
    lens.updateProjectionMatrix();
    this.#placing = true;
    this.#controls.update();
    this.#placing = false;
  }

  /** Sets how far the picture reaches from its middle, at a zoom of 1. */
  frame(across: number, up: number): void {
    Object.assign(this.lens, { left: -across, right: across, top: up, bottom: -up }).updateProjectionMatrix();
  }

  #camera(): Camera {
    const { target } = this.#controls;
    const { x, y, z } = this.lens.position.clone().sub(target);
    return limited({
      azimuth: Math.atan2(y, x) / DEGREE,
      elevation: Math.atan2(z, Math.hypot(x, y)) / DEGREE,
      zoom: this.lens.zoom,
      target: target.toArray(),
    });
  }
}

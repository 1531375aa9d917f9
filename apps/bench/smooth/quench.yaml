# A slab that starts hot and radiates, while its other face is brought to a bath's temperature.
mesh: { box: { from: [0], to: [1], cells: [16] } }
time: { end: 1, steps: 20 }
parameters: { start: [2, 4], bath: [0.5, 1.5], k: [0.3, 2] }
fields: { T: { degree: 2, initial: start } }
equations: { T: { storage: T + 0.1 * T^2, flux: -k * grad(T) } }
boundary:
  left: { T: { value: bath + (start - bath) * exp(-4 * t) } }
  right: { T: { flux: 0.1 * (T^4 - 1) } }
outputs:
  core: { value: T, at: [0.5] }
  radiated: { outflow: T, over: right, time: integral }
  hottest: { max: T, time: mean }

# The radiating cooler, from cold, with its power cut for a while.
# gmsh -3 -clscale 1.8 cooler.geo -o warm-up.msh
mesh: { file: warm-up.msh }
time: { end: 600, steps: 120 }
parameters: { power: [5, 60], h: [10, 200], k_pins: [20, 400], emissivity: [0.05, 0.95] }
fields:
  T: { degree: 2, initial: 300 }
define:
  k: { regions: { base: 200, pins: k_pins } }
  duty: { table: [[0, 1], [300, 1], [320, 0.2], [450, 0.2], [470, 1]], of: t }
equations:
  T: { storage: 2.4e6 * T, flux: -k * grad(T) }
boundary:
  chip: { T: { flux: -duty * power / 0.012^2 } }
  air: { T: { flux: h * (T - 300) + emissivity * 5.67e-8 * (T^4 - 300^4) } }
outputs:
  highest: { integrate: (T - 300) / 0.012^2, over: chip, time: max }
  last: { integrate: (T - 300) / 0.012^2, over: chip }

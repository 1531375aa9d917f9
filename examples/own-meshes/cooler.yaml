# A pin-fin cooler that loses heat by convection and radiation. T is in kelvin.
# gmsh -3 cooler.geo
mesh: { file: cooler.msh }
parameters: { power: [5, 60], h: [10, 200], k_pins: [20, 400], emissivity: [0.05, 0.95] }
fields:
  T: { degree: 2, initial: 300 }
define:
  k: { regions: { base: 200, pins: k_pins } }
equations:
  T: { flux: -k * grad(T) }
boundary:
  chip: { T: { flux: -power / 0.012^2 } }
  air: { T: { flux: h * (T - 300) + emissivity * 5.67e-8 * (T^4 - 300^4) } }
outputs:
  rise: { integrate: (T - 300) / 0.012^2, over: chip }

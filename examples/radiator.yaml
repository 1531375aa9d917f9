# A section of a finned radiator that loses heat by convection and radiation. T is in kelvin, and power per metre.
mesh:
  box: { from: [0, 0], to: [0.1, 0.01], cells: [200, 20] }
  regions: { root: "x < 0.02", fins: "x >= 0.02" }
parameters: { power: [5, 200], h: [10, 200], k_fins: [20, 400], emissivity: [0.05, 0.95] }
fields:
  T: { degree: 2, initial: 300 }
define:
  k: { regions: { root: 200, fins: k_fins } }
equations:
  T: { flux: -k * grad(T) }
boundary:
  left: { T: { flux: -power / 0.01 } }
  top: { T: { flux: h * (T - 300) + emissivity * 5.67e-8 * (T^4 - 300^4) } }
outputs:
  rise: { integrate: (T - 300) / 0.01, over: left }
  hottest: { max: T - 300 }

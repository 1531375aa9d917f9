# Convection: a slug from an inlet steepens into a front, whose arrival a gauge waits for.
mesh: { box: { from: [0, 0], to: [3, 1], cells: [30, 10] }, refine: 3 }
time: { end: 1.6, steps: 50 }
parameters: { height: [0.5, 2], D: { range: [0.004, 0.05], scale: log }, drift: [-0.2, 0.2] }
fields: { c: { degree: 2 } }
define:
  slug: { table: [[0, 0], [0.15, 1], [0.5, 1], [0.6, 0]], of: t }
equations:
  c: { storage: c, flux: -D * grad(c), source: "-dot([0.8 + c / 2, drift], grad(c))", stabilise: true }
boundary: { left: { c: { value: height * slug * sin(pi * y)^2 } } }
outputs:
  gauge: { value: c, at: [1.5, 0.5] }
  exposure: { value: c, at: [1, 0.4], time: integral }
  spread: { integrate: c^2 }

# Linear steps whose matrix jumps: a block of two metals is sprayed for a while, and then left in air.
mesh:
  box: { from: [0, 0, 0], to: [0.1, 0.06, 0.04], cells: [10, 6, 4] }
  refine: 2
  regions: { insert: x < 0.03, body: x > 0.03 }
time: { end: 60, steps: 40 }
parameters: { h: { range: [500, 20000], scale: log }, until: [5, 50], k_insert: [10, 300] }
fields: { T: { degree: 2, initial: 850 } }
define:
  k: { regions: { insert: k_insert, body: 30 } }
equations: { T: { storage: 4e6 * T, flux: -k * grad(T) } }
boundary: { top: { T: { flux: "(t < until ? h : 20) * (T - 20)" } } }
outputs:
  core: { value: T, at: [0.05, 0.03, 0.02] }
  removed: { outflow: T, over: top, time: integral }
  coldest: { min: T }

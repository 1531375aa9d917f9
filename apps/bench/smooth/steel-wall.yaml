# A wall whose conductivity is a table of the temperature, with an outflow, a peak and a formula of both.
mesh: { box: { from: [0, 0], to: [0.2, 0.1], cells: [10, 5] } }
parameters: { hot: [300, 900], h: [20, 500], heating: [0, 2e6] }
fields: { T: { degree: 2 } }
define:
  { k: { table: [[20, 52], [200, 48], [400, 42], [600, 35], [800, 27], [1000, 28], [1200, 30]], of: T } }
equations: { T: { flux: -k * grad(T), source: heating } }
boundary: { left: { T: { value: hot } }, top: { T: { flux: h * (T - 20) } } }
outputs:
  loss: { outflow: T, over: top }
  coldest: { min: T }
  resistance: { formula: (coldest - 20) / loss }

# Eight parameters: the conductivity and the heating of four blocks, whose conductivity rises with temperature.
mesh:
  box: { from: [0, 0], to: [1, 1], cells: [8, 8] }
  regions:
    { a: "x < 0.5 && y < 0.5", b: "x >= 0.5 && y < 0.5", c: "x < 0.5 && y >= 0.5", d: "x >= 0.5 && y >= 0.5" }
parameters:
  { ka: [0.5, 2], kb: [0.5, 2], kc: [0.5, 2], kd: [0.5, 2], qa: [1, 5], qb: [1, 5], qc: [1, 5], qd: [1, 5] }
fields: { T: { degree: 2 } }
define:
  k: { regions: { a: ka, b: kb, c: kc, d: kd } }
  q: { regions: { a: qa, b: qb, c: qc, d: qd } }
equations: { T: { flux: -k * (1 + T) * grad(T), source: q } }
boundary: { all: { T: { value: 0 } } }
outputs: { mean: { integrate: T } }

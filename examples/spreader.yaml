# A plate that makes heat, held at its left edge and cooled along its top. Its conductivity and cooling are uncertain.
mesh:
  box: { from: [0, 0], to: [1, 1], cells: [16, 16] }
parameters:
  k: { range: [0.2, 5], scale: log, distribution: { lognormal: [1, 0.3] } }
  h: { range: [1, 9], distribution: { normal: [5, 1] } }
  q: [8, 12]
fields:
  T: { degree: 2 }
equations:
  T: { flux: -k * grad(T), source: q }
boundary:
  left: { T: { value: 0 } }
  top: { T: { flux: h * T } }
outputs:
  mean: { integrate: T }
  corner: { value: T, at: [1, 0] }

# Outputs that pass through zero: a current source and a sink, near an insert of contrast up to 1e4 either way.
mesh: { builtin: plate }
parameters:
  { contrast: { range: [1e-4, 1e4], scale: log }, ratio: [0.5, 1.5], source_y: [0.3, 1.7], bias: [-0.3, 0.3] }
fields: { V: { degree: 3 } }
define:
  sigma: { regions: { steel: 1, copper: contrast } }
  into: exp(-((x - 1.5)^2 + (y - source_y)^2) / 0.08^2)
  out_of: exp(-((x - 2.5)^2 + (y - 1)^2) / 0.08^2)
equations:
  V: { flux: -sigma * grad(V), source: 50 * (into - ratio * out_of) }
boundary:
  clamp: { V: { value: 0 } }
  far end: { V: { flux: 2 * (V - bias) } }
outputs:
  current: { integrate: 2 * (V - bias), over: far end }
  insert: { integrate: V, over: copper }
  cross_field: { value: "grad(V)[1]", at: [2.03, 1.01] }

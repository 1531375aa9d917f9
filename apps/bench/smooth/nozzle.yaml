# Conduction in a channel whose wall moves in a way that does not split into factors, with a profile held at its inlet.
mesh:
  box: { from: [0, 0], to: [2, 1], cells: [10, 5] }
  move: { boundary: { top: [0, "depth * exp(-(x - place)^2)"] } }
parameters: { depth: [-0.4, 0.2], place: [0.8, 1.2], b: [0, 2] }
fields: { T: { degree: 2 } }
equations: { T: { flux: -(1 + b * T) * grad(T), source: 1 } }
boundary: { left: { T: { value: 1 + y } }, right: { T: { value: 0 } } }
outputs: { flow: { outflow: T, over: right } }

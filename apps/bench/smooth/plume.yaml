# Stabilised convection with a reaction that saturates, between periodic sides.
mesh: { box: { from: [0, 0], to: [1, 1], cells: [12, 12] } }
parameters: { speed: [1, 8], drift: [-2, 2], rate: [0.5, 10] }
fields: { c: { degree: 1 } }
periodic: [[bottom, top]]
equations:
  {
    c:
      { flux: -0.1 * grad(c), source: "-dot([speed, drift], grad(c)) - rate * c / (1 + c)", stabilise: true },
  }
boundary: { left: { c: { value: 1 + 0.8 * sin(2 * pi * y) } } }
outputs: { mean: { integrate: c }, probe: { value: c, at: [0.5, 0.25] } }

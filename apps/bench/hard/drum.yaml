# Resonance: a stiffening membrane that is driven near its own frequencies, with hardly any damping to forget an error.
mesh: { box: { from: [0, 0], to: [1.3, 1], cells: [10, 8] }, refine: 4 }
time: { end: 5, steps: 150 }
parameters: { omega: [3, 8], force: [2, 12], cx: [0.2, 1.1] }
fields: { u: { degree: 2 }, v: { degree: 2 } }
equations:
  u: { storage: u, source: v }
  v:
    storage: v
    flux: -(1 + 2 * u^2) * grad(u)
    source: force * sin(omega * t) * exp(-((x - cx)^2 + (y - 0.4)^2) / 0.2^2) - 0.02 * v
boundary: { all: { u: { value: 0 }, v: { value: 0 } } }
outputs:
  energy: { integrate: "(v^2 + dot(grad(u), grad(u))) / 2" }
  last: { value: u, at: [0.9, 0.6] }
  swing: { value: u, at: [0.4, 0.5], time: max }

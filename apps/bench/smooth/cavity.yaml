# Flow in a cavity under a lid whose profile is skewed.
mesh: { box: { from: [0, 0], to: [1, 1], cells: [6, 6] } }
parameters: { Re: [5, 80], skew: [-0.5, 0.5] }
fields: { v: { degree: 2, components: 2 }, p: { degree: 1, mean: 0 } }
equations:
  v: { flux: p * I - grad(v) / Re, source: "-dot(grad(v), v)" }
  p: { source: div(v) }
boundary:
  all: { v: { value: [0, 0] } }
  top: { v: { value: ["4 * x * (1 - x) * (1 + skew * (2 * x - 1))", 0] } }
outputs:
  energy: { integrate: "dot(v, v) / 2" }

# Flow over a sill of any height, anywhere along a channel. Its displacement is no sum of a few fixed shapes.
mesh:
  box: { from: [0, 0], to: [4, 1], cells: [32, 8] }
  refine: 2
  move: { boundary: { bottom: [0, "height * exp(-((x - place) / 0.4)^2)"] } }
parameters: { height: [0.1, 0.45], place: [1.2, 2.8], Re: [5, 60] }
fields: { v: { degree: 2, components: 2 }, p: { degree: 1 } }
equations:
  v: { flux: p * I - grad(v) / Re, source: "-dot(grad(v), v)" }
  p: { source: div(v) }
boundary:
  left: { v: { value: [4 * y * (1 - y), 0] } }
  bottom: { v: { value: [0, 0] } }
  top: { v: { value: [0, 0] } }
outputs:
  head: { integrate: p, over: left }
  drag: { outflow: v, over: bottom, weight: [1, 0] }

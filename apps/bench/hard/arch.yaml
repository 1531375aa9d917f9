# A slender strip, clamped at one end, that is bent into an arch and made thinner. Each shape has soft modes of its own.
mesh:
  box: { from: [0, -0.5], to: [20, 0.5], cells: [40, 3] }
  refine: 4
  move: [(radius + h * y) * sin(x / radius) - x, (radius + h * y) * cos(x / radius) - radius - y]
parameters: { turn: [0.1, 2.5], h: [0.3, 1.2], taper: [0, 0.6] }
fields: { u: { degree: 2, components: 2 } }
define:
  radius: 20 / turn
  stress: 1e4 * (1 - taper * x / 20) * (0.77 * sym(grad(u)) + 0.33 * div(u) * I)
equations:
  u: { flux: -stress }
boundary:
  left: { u: { value: [0, 0] } }
  right: { u: { flux: [0, 1] } }
outputs:
  sag: { value: "-u[1]", at: [20, 0] }

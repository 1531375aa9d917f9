# A cantilever whose taper and camber are parameters, and the peak of its stress.
mesh:
  box: { from: [0, -0.5], to: [5, 0.5], cells: [12, 3] }
  move: [0, "-taper * x / 5 * y + camber * sin(pi * x / 5)"]
parameters: { taper: [0, 0.6], camber: [-0.3, 0.3], nu: [0.2, 0.4] }
fields: { u: { degree: 2, components: 2 } }
define:
  stress: 1000 / (1 + nu) * (sym(grad(u)) + nu / (1 - nu) * div(u) * I)
equations: { u: { flux: -stress } }
boundary: { left: { u: { value: [0, 0] } }, right: { u: { flux: [0, 1] } } }
outputs:
  peak: { max: norm(stress), over: top }
  tip: { value: "u[1]", at: [5, 0] }

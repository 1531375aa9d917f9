# Cook's membrane in plane stress. With E = 1, nu = 1/3 and load = 1, the published deflection is 23.97.
mesh:
  file: cook.msh
  refine: 4
  patches: 8
parameters:
  E: [0.5, 2]
  nu: [0, 0.5]
  load: [0.1, 2]
fields:
  u: { degree: 2, components: 2 }
define:
  strain: sym(grad(u))
  stress: E / (1 - nu^2) * ((1 - nu) * strain + nu * trace(strain) * I)
equations:
  u: { flux: -stress }
boundary:
  clamp: { u: { value: [0, 0] } }
  # The outward flux is minus the traction; the tip is 16 long.
  tip: { u: { flux: [0, -load / 16] } }
outputs:
  deflection: { value: "u[1]", at: [48, 52] }

# Steady flow over a backward-facing step (Gao and Zahr, second experiment).
# gmsh -2 -clscale 0.25 ../step.geo -o fine-step.msh
mesh:
  file: fine-step.msh
parameters:
  Re: [1, 150]
fields:
  v: { degree: 2, components: 2 }
  p: { degree: 1 }
define:
  nu: 1 / (2 * Re)
equations:
  v:
    flux: p * I - 2 * nu * sym(grad(v))
    source: -dot(grad(v), v)
  p:
    source: div(v)
boundary:
  inlet: { v: { value: [1, 0] } }
  wall: { v: { value: [0, 0] } }
outputs:
  J: { integrate: p }

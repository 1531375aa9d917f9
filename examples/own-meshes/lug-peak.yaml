# The lug, asked what a designer asks: the peak stress round the bore.
# gmsh -3 lug.geo
mesh: { file: lug.msh }
parameters: { E_bushing: [2e10, 2e11], nu: [0.2, 0.4], fx: [1e6, 1e7], fy: [-2e6, 2e6], fz: [-1e6, 1e6] }
fields:
  u: { degree: 2, components: 3 }
define:
  E: { regions: { body: 7e10, bushing: E_bushing } }
  strain: sym(grad(u))
  stress: E / (1 + nu) * (strain + nu / (1 - 2 * nu) * trace(strain) * I)
  mises: sqrt(1.5) * norm(stress - trace(stress) / 3 * I)
  load: [fx, fy, fz]
equations:
  u: { flux: -stress }
boundary:
  root: { u: { value: [0, 0, 0] } }
  bore: { u: { flux: -load } }
outputs:
  peak: { max: mises, over: bore }
  travel: { max: norm(u) }

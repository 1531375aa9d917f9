# An eighth of a steel strip with a hole, pulled at its end. Units are N and mm.
mesh: { file: strip.inp }
parameters: { pull: [0.01, 0.05], nu: [0.25, 0.35] }
fields: { u: { degree: 2, components: 3 } }
define:
  strain: sym(grad(u))
  stress: 210000 / (1 + nu) * (strain + nu / (1 - 2 * nu) * trace(strain) * I)
  mises: sqrt(1.5) * norm(stress - trace(stress) / 3 * I)
equations: { u: { flux: -stress } }
boundary:
  XSym: { u: { normal: 0 } }
  YSym: { u: { normal: 0 } }
  ZSym: { u: { normal: 0 } }
  Grip: { u: { value: [pull, null, null] } }
outputs:
  force: { outflow: u, over: Grip, weight: [-4, 0, 0] }
  peak: { max: mises, over: Bore }
  concentration: { formula: peak / (force / (40 * 2)) }

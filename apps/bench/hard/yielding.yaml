# Thresholds: the area where a pitted bracket's stress passes its limit, which is often nil, and a strain gauge.
mesh: { builtin: bracket }
parameters: { load: [2e7, 1.2e8], angle: [-1.2, 1.2], cx: [0.03, 0.15], depth: [0, 0.8] }
fields: { u: { degree: 3, components: 2 } }
define:
  thickness: 1 - depth * exp(-((x - cx)^2 + (y - 0.025)^2) / 0.01^2)
  s: 2e11 / 0.91 * (0.7 * sym(grad(u)) + 0.3 * div(u) * I)
  mises: sqrt(1.5 * inner(s, s) - 0.5 * trace(s)^2)
equations:
  u: { flux: -thickness * s }
boundary:
  clamp: { u: { value: [0, 0] } }
  pin: { u: { flux: [-load * sin(angle), load * cos(angle)] } }
outputs:
  yielded: { integrate: mises > 3.5e8 }
  overstress: { integrate: "max(0, mises - 3.5e8)" }
  gauge: { value: "grad(u)[0][0]", at: [0.081, 0.021] }

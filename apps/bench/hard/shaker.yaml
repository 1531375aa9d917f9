# Near resonance: an undamped steel bar in 3D, shaken through its first bending modes, with a mass that moves.
mesh:
  box: { from: [0, 0, 0], to: [0.4, 0.04, 0.03], cells: [16, 2, 2] }
parameters: { hertz: [50, 1400], place: [0.1, 0.38], mass: [0, 4] }
fields: { u: { degree: 2, components: 3 } }
define:
  density: 7800 * (1 + mass * exp(-(x - place)^2 / 0.02^2))
  stress: 1.6e11 * sym(grad(u)) + 1.2e11 * div(u) * I
equations:
  u: { flux: -stress, source: density * (2 * pi * hertz)^2 * u }
boundary:
  left: { u: { value: [0, 1e-5, 1e-5] } }
outputs:
  tip: { value: "u[2]", at: [0.4, 0.02, 0.015] }
  energy: { integrate: "inner(stress, grad(u)) / 2" }

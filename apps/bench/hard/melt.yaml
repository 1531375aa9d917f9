# A front: latent heat in a narrow band of temperature, and a heater that is switched off, so that the melt freezes again.
mesh: { box: { from: [0, 0], to: [1, 1], cells: [16, 16] }, refine: 3 }
time: { end: 0.4, steps: 40 }
parameters: { latent: [0.2, 4], power: [5, 20], off: [0.1, 0.35], cy: [0.2, 0.8] }
fields: { T: { degree: 2, initial: -0.5 } }
define:
  liquid: (1 + tanh(T / 0.08)) / 2
equations:
  T: { storage: T + latent * liquid, flux: -(1 - 0.5 * liquid) * grad(T) }
boundary:
  left: { T: { flux: "t < off ? -power * exp(-((y - cy) / 0.2)^2) : 0" } }
  right: { T: { value: -0.5 } }
outputs:
  pool: { integrate: liquid, time: max }
  left_over: { integrate: liquid }
  lost: { outflow: T, over: right, time: integral }
  hottest: { max: T, time: max }

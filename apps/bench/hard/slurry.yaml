# Strong nonlinearity: a slurry with a yield stress, flowing along a duct with two pipes inside it.
mesh: { builtin: plate }
parameters: { drop: { range: [1, 20], scale: log }, yield_stress: [0, 0.5], index: [0.4, 1.4] }
fields: { w: { degree: 2 } }
define:
  rate: sqrt(dot(grad(w), grad(w)) + 0.02^2)
  viscosity: rate^(index - 1) + yield_stress / rate
equations:
  w: { flux: -viscosity * grad(w), source: drop }
boundary:
  all: { w: { value: 0 } }
outputs:
  flow: { integrate: w }
  wall_shear: { value: viscosity * rate, at: [2.02, 0.01] }

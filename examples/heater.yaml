# A heater in a slab, and five thermometers above it. `cggl calibrate` fits its parameters to heater-readings.csv.
mesh:
  box: { from: [0, 0], to: [2, 1], cells: [12, 6] }
  refine: 2
parameters: { power: [10, 60], place: [0.4, 1.6], wall: [0, 2] }
fields:
  T: { degree: 2 }
equations:
  T:
    flux: -(1 + 0.2 * T) * grad(T)
    source: power * exp(-((x - place)^2 + (y - 0.3)^2) / 0.2^2)
boundary:
  left: { T: { value: wall } }
  right: { T: { value: 0 } }
outputs:
  T1: { value: T, at: [0.2, 0.75] }
  T2: { value: T, at: [0.6, 0.75] }
  T3: { value: T, at: [1, 0.75] }
  T4: { value: T, at: [1.4, 0.75] }
  T5: { value: T, at: [1.8, 0.75] }

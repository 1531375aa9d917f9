# A threshold in time: a warm spot in a reacting mixture either fades, or lights a flame that crosses the box.
mesh: { box: { from: [0, 0], to: [2, 1], cells: [20, 10] }, refine: 3 }
time: { end: 1, steps: 60 }
parameters: { spark: [0.2, 0.9], rate: [15, 50], cx: [0.3, 1.7] }
fields:
  T: { degree: 2, initial: spark * exp(-((x - cx)^2 + (y - 0.4)^2) / 0.25^2) }
  fuel: { degree: 2, initial: 1 }
define:
  burning: rate * fuel * exp(4 * (T - 1) / (0.5 + 0.5 * T))
equations:
  T: { storage: T, flux: -0.05 * grad(T), source: burning - 0.3 * T }
  fuel: { storage: fuel, flux: -0.04 * grad(fuel), source: -burning }
outputs:
  burnt: { integrate: 1 - fuel }
  flare: { integrate: burning, time: max }
  sensor: { value: T, at: [1, 0.8], time: mean }

# A power module on a cold plate, under a duty cycle. T is the rise over the coolant, in kelvin.
name: power-module
mesh: { file: module.msh }
# The short steps take a surge of 4 ms. Without `steps`, they are chosen to follow the load.
time: { end: 4, steps: [[1, 100], [1.004, 20], [1.1, 24], [4, 145]] }
parameters:
  h: [3000, 20000]
  k_ceramic: [24, 170]
  watts: [40, 120]
fields:
  T: { degree: 2, initial: 0 }
define:
  k: { regions: { copper: 390, ceramic: k_ceramic, solder: 50, transistor: 130, diode: 130 } }
  capacity: { regions: { copper: 3.45e6, ceramic: 2.9e6, solder: 1.7e6, transistor: 1.65e6, diode: 1.65e6 } }
  duty: { table: duty.csv, of: t }
  heat:
    regions:
      copper: 0
      ceramic: 0
      solder: 0
      transistor: watts * duty / (0.008^2 * 0.0003)
      diode: 0.3 * watts * duty / (0.006^2 * 0.0003)
equations:
  T: { storage: capacity * T, flux: -k * grad(T), source: heat }
boundary:
  cooled: { T: { flux: h * T } }
outputs:
  junction: { integrate: T / (0.008^2 * 0.0003), over: transistor, time: max }
  diode: { integrate: T / (0.006^2 * 0.0003), over: diode, time: max }

# A power module under a duty cycle. T is the rise over the coolant.
# gmsh -3 module.geo
mesh: { file: module.msh }
time: { end: 6, steps: 300 }
parameters:
  {
    h: [2000, 20000],
    k_solder: [20, 60],
    k_ceramic: [24, 170],
    switch_watts: [50, 200],
    diode_watts: [10, 80],
  }
fields:
  T: { degree: 2, initial: 0 }
define:
  k: { regions: { base: 390, ceramic: k_ceramic, copper: 390, solder: k_solder, switch: 130, diode: 130 } }
  capacity:
    {
      regions: { base: 3.45e6, ceramic: 2.9e6, copper: 3.45e6, solder: 1.7e6, switch: 1.65e6, diode: 1.65e6 },
    }
  duty:
    {
      table:
        [[0, 0], [0.1, 1], [1, 1], [1.1, 0.2], [2.5, 0.2], [2.6, 1.5], [3, 1.5], [3.1, 0], [4, 0], [6, 0.8]],
      of: t,
    }
  heat:
    {
      regions:
        {
          base: 0,
          ceramic: 0,
          copper: 0,
          solder: 0,
          switch: switch_watts * duty / 3e-8,
          diode: diode_watts * (1.5 - duty) / 1.47e-8,
        },
    }
equations:
  T: { storage: capacity * T, flux: -k * grad(T), source: heat }
boundary:
  cooled: { T: { flux: h * T } }
outputs:
  switch_peak: { integrate: T / 3e-8, over: switch, time: max }
  diode_end: { integrate: T / 1.47e-8, over: diode }

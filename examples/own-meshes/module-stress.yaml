# The same module, steady: its temperature strains it. The base is bonded to a rigid cooler.
# gmsh -3 -clscale 1.5 module.geo -o module-stress.msh
mesh: { file: module-stress.msh }
parameters:
  {
    h: [2000, 20000],
    k_solder: [20, 60],
    E_solder: [2e10, 5e10],
    switch_watts: [50, 200],
    diode_watts: [10, 80],
  }
fields:
  T: { degree: 2 }
  u: { degree: 2, components: 3 }
define:
  k: { regions: { base: 390, ceramic: 24, copper: 390, solder: k_solder, switch: 130, diode: 130 } }
  E:
    {
      regions:
        { base: 1.2e11, ceramic: 3.4e11, copper: 1.2e11, solder: E_solder, switch: 1.5e11, diode: 1.5e11 },
    }
  expansion:
    { regions: { base: 17e-6, ceramic: 7e-6, copper: 17e-6, solder: 22e-6, switch: 3e-6, diode: 3e-6 } }
  heat:
    {
      regions:
        {
          base: 0,
          ceramic: 0,
          copper: 0,
          solder: 0,
          switch: switch_watts / 3e-8,
          diode: diode_watts / 1.47e-8,
        },
    }
  strain: sym(grad(u)) - expansion * T * I
  stress: E / 1.3 * (strain + 0.75 * trace(strain) * I)
  mises: sqrt(1.5) * norm(stress - trace(stress) / 3 * I)
equations:
  T: { flux: -k * grad(T), source: heat }
  u: { flux: -stress }
boundary:
  cooled: { T: { flux: h * T }, u: { value: [0, 0, 0] } }
outputs:
  hottest: { max: T }
  lift: { integrate: "u[2] / 3e-8", over: switch }
  solder_peak: { max: mises, over: solder }

# A moving hot spot on a cooled plate of two metals, whose conductivity rises with temperature.
# gmsh -2 -clscale 0.125 ../plate.geo -o hot-plate.msh
mesh:
  file: hot-plate.msh
parameters:
  power: [1, 50]
  cx: [0.2, 3.8]
  cy: [0.2, 1.8]
  clamp_temperature: [0, 2]
fields:
  T: { degree: 2 }
define:
  k0: { regions: { steel: 1, copper: 8 } }
  heat: power * exp(-((x - cx)^2 + (y - cy)^2) / 0.2^2)
equations:
  T:
    flux: -k0 * (1 + 0.2 * T) * grad(T)
    source: heat
boundary:
  clamp: { T: { value: clamp_temperature } }
  channels: { T: { flux: 5 * T } }
outputs:
  spot: { integrate: T * heat }
  cooling: { integrate: 5 * T, over: channels }

# Convection round closed streamlines, up to a Péclet number of 2,000, with thin layers between the eddies.
mesh:
  box: { from: [0, 0], to: [2, 1], cells: [48, 24], shape: triangle }
parameters: { peclet: { range: [20, 2000], scale: log }, second: [-1, 1], heater: [0.3, 1.7] }
fields: { T: { degree: 2 } }
define:
  stream: sin(pi * y) * (sin(pi * x / 2) + second * sin(3 * pi * x / 2)) / pi
  wind: ["grad(stream)[1]", "-grad(stream)[0]"]
equations:
  T: { flux: -grad(T), source: "-peclet * dot(wind, grad(T))" }
boundary:
  top: { T: { value: 0 } }
  bottom: { T: { flux: -exp(-(x - heater)^2 / 0.1^2) } }
outputs:
  mean: { integrate: T / 2 }
  lid_flux: { value: "-grad(T)[1]", at: [0.51, 0.995] }

# Joule heating, with an electrical conductivity that falls exponentially with temperature.
mesh: { box: { from: [0, 0], to: [2, 1], cells: [8, 4] } }
parameters: { volts: [0.5, 3], h: [0.5, 5], slope: [0.1, 0.8] }
fields: { V: { degree: 2 }, T: { degree: 2 } }
define: { sigma: exp(-slope * T) }
equations:
  V: { flux: -sigma * grad(V) }
  T: { flux: -grad(T), source: "sigma * dot(grad(V), grad(V))" }
boundary:
  left: { V: { value: volts }, T: { value: 0 } }
  right: { V: { value: 0 } }
  top: { T: { flux: h * T } }
outputs: { current: { outflow: V, over: right }, hottest: { max: T } }

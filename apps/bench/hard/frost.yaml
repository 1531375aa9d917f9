# A front finer than the base mesh: ground freezes round a cold pipe, and then conducts four times as well.
mesh:
  box: { from: [0, 0], to: [2, 1], cells: [8, 4], shape: triangle }
  refine: 5
parameters: { cooling: [20, 150], cx: [0.5, 1.5], seepage: [0, 12] }
fields: { T: { degree: 2, initial: 8 } }
define:
  ice: (1 - tanh(T / 1.5)) / 2
  pipe: exp(-((x - cx)^2 + (y - 0.55)^2) / 0.06^2) / (pi * 0.06^2)
equations:
  T: { flux: -(1 + 3 * ice) * grad(T), source: "-cooling * pipe - seepage * (1 - ice) * grad(T)[0]" }
boundary:
  left: { T: { value: 8 } }
  bottom: { T: { value: 8 } }
  top: { T: { flux: 10 * (T - 8) } }
outputs:
  frozen: { integrate: T < 0 }
  pipe_temperature: { integrate: T * pipe }

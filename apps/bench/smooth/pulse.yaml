# A pulse whose length is a parameter heats a bar, in steps that cggl chooses.
mesh: { box: { from: [0], to: [1], cells: [12] } }
time: { end: 1, tolerance: 1e-4 }
parameters: { length: [0.1, 0.5], power: [1, 5] }
fields: { T: { degree: 2, initial: 0 } }
equations: { T: { storage: T, flux: -(1 + T) * grad(T) } }
boundary: { left: { T: { flux: "t < length ? -power : 0" } }, right: { T: { value: 0 } } }
outputs: { peak: { value: T, at: [0], time: max } }

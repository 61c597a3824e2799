spinning: 20 kHz
spins:
  - {name: A, isotope: 13C, position: [0, 0, 0], shift: 1 kHz}
  - {name: B, isotope: 13C, position: [0, 0, 1.5]}
  - {name: H, isotope: 1H, position: [1, 0, -0.4]}
sequence:
  1H:
    - pulse: {amplitude: 5 kHz, duration: 200 us}
start: A.z
detect: [B.z]
points: 3
powder: {orientations: 8}

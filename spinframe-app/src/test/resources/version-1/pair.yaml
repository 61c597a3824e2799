field: 400 MHz
spinning: 20 kHz
spins:
  - {name: A, isotope: 13C, position: [0, 0, 0], shift: 1 kHz}
  - {name: B, isotope: 13C, position: [0, 0, 1.5]}
sequence:
  13C:
    - pulse: {amplitude: 10 kHz, duration: 200 us}
start: A.x
detect: [B.x]
points: 5
powder: {orientations: 8}

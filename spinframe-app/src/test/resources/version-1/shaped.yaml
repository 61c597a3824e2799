spins:
  - {name: A, isotope: 13C, shift: $offset}
sequence:
  13C:
    - shape: {file: mirror.shape, duration: 0.2 ms, amplitude: 4 kHz}
start: A.z
detect: [A.z]
scan:
  offset: [0 Hz, 1 kHz, 2 kHz]

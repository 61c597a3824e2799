# See: The element recouples a spin at the carrier with one from 2 to 4 kHz above it, and with none from 4 to 8 kHz below.
# Run: spinframe optimize optimal-selective.yaml --effort 0.05
# Time: 10 s
title: A band-selective double-quantum element
field: 600 MHz
spinning: 10 kHz
spins:
  - {name: A, isotope: 13C, csa: {anisotropy: -20 ppm, eta: 0.9, euler: [99, 146, 138]}}
  - {name: B, isotope: 13C, shift: $b_shift, csa: {anisotropy: 15 ppm, eta: 0.5, euler: [20, 40, 60]}}
couplings:
  - {spins: [A, B], dipolar: -2.13 kHz, euler: [0, 30, 70]}
stages:
  - sequence:
      13C:
        - repeat: {times: 2, of: [free: {name: dq, duration: 6 tr, slices: 150, max_amplitude: 50 kHz}]}
  - filter: {13C: [2, -2]}
  - sequence:
      13C:
        - repeat: {times: 2, of: [free: {name: dq, phase: y}]}
start: 13C.z
detect: [13C.z]
optimize:
  hamiltonian:
    terms:
      - {operator: A.p*B.p, from: dipolar, harmonic: 1, scale: 0.165}
    any_phase: true
    allow: [A.z - B.z, A.p*B.m, A.z*B.z]   # these commute with the wanted term
  over:
    b_shift: {from: 2 kHz, to: 4 kHz}
  reject:
    - b_shift: {from: -8 kHz, to: -4 kHz}
  rf_scale: {from: 0.95, to: 1.05}

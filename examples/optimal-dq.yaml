# See: A double-quantum element of at most POST-C7's rf keeps more of the filtered signal than it, over offsets and rf.
# Run: spinframe optimize optimal-dq.yaml --effort 0.05
# Time: 10 s
# The search starts from POST-C7, whose own figures --effort 0 gives.
title: A double-quantum element for a CA-CO pair
field: 600 MHz
spinning: 10 kHz
spins:
  - {name: CA, isotope: 13C, shift: $ca_shift, csa: {anisotropy: -20 ppm, eta: 0.9, euler: [99, 146, 138]}}
  - {name: CO, isotope: 13C, shift: $co_shift, csa: {anisotropy: -75 ppm, eta: 0.88, euler: [0, 94, 90]}}
couplings:
  - {spins: [CA, CO], dipolar: -2.13 kHz, euler: [0, 30, 70]}
stages:
  - sequence:
      13C:
        - repeat:
            times: $cycles
            of: [free: {name: dq, duration: 2 tr, slices: 112, max_amplitude: 70 kHz, start: [post_c7: {}]}]
  - filter: {13C: [2, -2]}
  - sequence:
      13C:
        - repeat: {times: $cycles, of: [free: {name: dq, phase: y}]}
start: 13C.z
detect: [13C.z]
parameters: {cycles: 3}
optimize:
  hamiltonian:
    terms:
      - {operator: CA.p*CO.p, from: dipolar, harmonic: 1, scale: 0.32}
    any_phase: true
    allow: [CA.z - CO.z, CA.p*CO.m, CA.z*CO.z]   # these commute with the wanted term
  over:
    ca_shift: {from: -11 kHz, to: -6 kHz}
    co_shift: {from: 8 kHz, to: 11 kHz}
  rf_scale: {from: 0.9, to: 1.1}

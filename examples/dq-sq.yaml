# See: Two peaks, at 43.6 and 176.4 ppm, share the double-quantum shift of 220 ppm.
# Run: spinframe scan dq-sq.yaml --broadening 700Hz --indirect-broadening 500Hz
# Time: 2 s
# Positions and tensors are calculated ones, and the shifts those of alpha-glycine: from glycine.magres and
# cp_acquire_mas_gly.m among Spinach's examples.
title: Double-quantum/single-quantum correlation of glycine
field: 400 MHz
spinning: 12 kHz
carrier: {13C: 100 ppm}
spins:
  - name: CA
    isotope: 13C
    shift: 43.6 ppm
    csa: {anisotropy: -24.5 ppm, eta: 0.78, euler: [-101, 46, 21]}
    position: [-1.059, 0.45, 3.824]
  - name: CO
    isotope: 13C
    shift: 176.4 ppm
    csa: {anisotropy: 71.1 ppm, eta: 0.85, euler: [78, 157, 174]}
    position: [-1.555, 0.332, 5.257]
stages:
  - sequence: {13C: [{post_c7: {cycles: 3, phase: $states}}]}
  - filter: {13C: [2, -2]}
  - delay: $t1   # whole rotor periods, so that the reconversion starts at the excitation's rotor phase
  - sequence: {13C: [{post_c7: {cycles: 3}}]}
  - filter: {13C: [0]}
  - rotate: {13C: {flip: 90, phase: y}}
  - acquire: {points: 64, dwell: 0.25 tr}
start: 13C.z
detect: [13C.p]
powder: {orientations: 377, gamma_angles: 4}
parameters: {t1: 0 tr, states: 0}
scan:
  t1: {from: 0 tr, to: 23 tr, step: 1 tr}
  states: [0, 45]

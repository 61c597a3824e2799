# See: The filtered signal reaches -0.71 after four cycles each way, and then swings about minus one half.
# Run: spinframe scan dq-filter.yaml
# Time: 1 s
# Positions and tensors are calculated ones, and the shifts those of alpha-glycine: from glycine.magres and
# cp_acquire_mas_gly.m among Spinach's examples.
title: Glycine CA-CO under double-quantum filtered POST-C7
field: 400 MHz
spinning: 12 kHz
carrier: {13C: 110 ppm}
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
  - sequence: {13C: [{post_c7: {cycles: $cycles}}]}
  - filter: {13C: [2, -2]}
  - sequence: {13C: [{post_c7: {cycles: $cycles}}]}
start: 13C.z
detect: [13C.z]
powder: {orientations: 610, gamma_angles: 3}
parameters: {cycles: 4}
scan: {cycles: {from: 0, to: 12, step: 1}}

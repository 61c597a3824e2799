# See: 1 - S/S0 follows the Bessel curve of a 937 Hz coupling, and first reaches 1 at 7 to 8 cycles of 0.2 ms.
# Run: spinframe scan redor-dephasing.yaml
# Time: 1 s
# Positions and tensors are calculated ones, and the shifts those of alpha-glycine: from glycine.magres and
# cp_acquire_mas_gly.m among Spinach's examples.
title: Glycine CA-N under REDOR, with its echo and reference
field: 400 MHz
spinning: 10 kHz
carrier: {13C: 50 ppm}
spins:
  - name: CA
    isotope: 13C
    shift: 43.6 ppm
    csa: {anisotropy: -24.5 ppm, eta: 0.78, euler: [-101, 46, 21]}
    position: [-1.059, 0.45, 3.824]
  - {name: N, isotope: 15N, position: [0.223, -0.277, 3.649]}
stages:
  - redor: {observe: 13C, dephase: 15N, cycles: $cycles, amplitude: $rf}
start: CA.x
detect: [CA.x]
powder: {orientations: 987, gamma_angles: 8}
parameters: {cycles: 4, rf: 50 kHz}
reference: {rf: 0 kHz}
scan: {cycles: {from: 1, to: 16, step: 1}}

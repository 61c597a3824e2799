# See: The signal that went from CA to N and back peaks after about 0.9 ms of recoupling each way, at just over one half.
# Run: spinframe scan tedor.yaml
# Time: 1 s
# Positions and tensors are calculated ones, and the shifts those of alpha-glycine: from glycine.magres and
# cp_acquire_mas_gly.m among Spinach's examples.
title: Glycine CA-N under z-filtered TEDOR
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
  - redor: {observe: 13C, dephase: 15N, cycles: $cycles, amplitude: 50 kHz}
  - rotate: {13C: {flip: 90, phase: x}}
  - filter: {13C: [0], 15N: [0]}   # the first z filter
  - rotate: {15N: {flip: 90, phase: x}}
  - filter: {15N: [1, -1]}         # only what has reached the nitrogen; t1 would come here
  - rotate: {15N: {flip: 90, phase: -x}}
  - filter: {13C: [0], 15N: [0]}   # the second
  - rotate: {13C: {flip: 90, phase: -x}}
  - redor: {observe: 13C, dephase: 15N, cycles: $cycles, amplitude: 50 kHz}
start: CA.x
detect: [CA.x]
powder: {orientations: 987, gamma_angles: 8}
parameters: {cycles: 5}
scan: {cycles: {from: 1, to: 12, step: 1}}

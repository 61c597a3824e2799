# See: Cross polarisation gives a CA line at 43.6 ppm, which without decoupling (--set decoupling=0kHz) splits into sidebands.
# Run: spinframe simulate cp-acquire.yaml --broadening 400Hz
# Time: 2 s
# Positions and tensors are calculated ones, and the shifts those of alpha-glycine: from glycine.magres and
# cp_acquire_mas_gly.m among Spinach's examples.
title: Glycine CH2, cross polarised and acquired under TPPM
field: 400 MHz
spinning: 12.5 kHz
carrier: {13C: 50 ppm, 1H: 3.2 ppm}
spins:
  - name: CA
    isotope: 13C
    shift: 43.6 ppm
    csa: {anisotropy: -24.5 ppm, eta: 0.78, euler: [-101, 46, 21]}
    position: [-1.059, 0.45, 3.824]
  - {name: H1, isotope: 1H, shift: 3.8 ppm, position: [-0.905, 1.51, 3.589]}
  - {name: H2, isotope: 1H, shift: 2.6 ppm, position: [-1.815, 0.049, 3.154]}
stages:
  - rotate: {1H: {flip: 90, phase: y}}
  - sequence:
      1H: [{ramped_cp: {match: 50 kHz, duration: 5 tr}}]
      13C: [{pulse: {amplitude: 50 kHz, duration: 5 tr}}]
  - acquire:
      points: 160
      each:
        - sequence:
            1H:
              - repeat:
                  times: 2
                  of:
                    - pulse: {amplitude: $decoupling, duration: 5 us, phase: 7.5}
                    - pulse: {amplitude: $decoupling, duration: 5 us, phase: -7.5}
start: 1H.z
detect: [CA.p]
powder: {orientations: 1597, gamma_angles: 3}
parameters: {decoupling: 98 kHz}

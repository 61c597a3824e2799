# See: A second-order ridge, which the isotropic shear lays flat at -28.5 ppm.
# Run: spinframe scan mqmas.yaml --shear isotropic --broadening 100Hz --indirect-broadening 200Hz
# Time: 2 s
# One of the salt's three sites, with the parameters of Massiot et al. as mrsimulator's examples give them.
title: 87Rb of rubidium nitrate under z-filtered triple-quantum MAS
field: 400 MHz
spinning: 20 kHz
carrier: {87Rb: -31 ppm}
spins:
  - {name: Rb, isotope: 87Rb, shift: -31.3 ppm, quadrupole: {cq: 1.72 MHz, eta: 0.5, order: 2}}
stages:
  - sequence: {87Rb: [{pulse: {amplitude: 120 kHz, duration: 5 us, phase: $states}}]}
  - filter: {87Rb: [3, -3]}
  - delay: $t1
  - sequence: {87Rb: [{pulse: {amplitude: 120 kHz, duration: 1.6 us}}]}
  - filter: {87Rb: [0]}
  - sequence: {87Rb: [{pulse: {amplitude: 15 kHz, flip: 45, phase: y}}]}   # 90 degrees for the central transition
  - acquire: {points: 16, dwell: 5 tr}
start: Rb.z
detect: [Rb.c]
powder: {orientations: 17711}
parameters: {t1: 0 tr, states: 0}
scan:
  t1: {from: 0 tr, to: 55 tr, step: 5 tr}
  states: [0, 30]

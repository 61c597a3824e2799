# See: A smooth pulse of 20 kHz inverts to below -0.9 within 20 kHz of the carrier, for any rf from 0.8 to 1.1 of the nominal.
# Run: spinframe optimize optimal-pulse.yaml --effort 0.05
# Time: 3 s
title: A broadband inversion pulse
spins:
  - {name: C, isotope: 13C, shift: $offset}
sequence:
  13C:
    - free: {duration: 200 us, slices: 100, max_amplitude: 20 kHz, bandwidth: 60 kHz, edge: 10 us}
optimize:
  transfers: [[C.z, -C.z]]
  aim: worst
  over:
    offset: {from: -20 kHz, to: 20 kHz}
  rf_scale: {from: 0.8, to: 1.1}

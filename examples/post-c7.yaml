# See: Double-quantum recoupling carries CA.z to minus CO.z within 1 ms.
# Run: spinframe simulate post-c7.yaml
# Time: 1 s
title: Glycine CA-CO under POST-C7
field: 400 MHz
spinning: 12 kHz
carrier: {13C: 110 ppm}
spins:
  - name: CA
    isotope: 13C
    shift: 43 ppm
    csa: {anisotropy: -20 ppm, eta: 0.9, euler: [99, 146, 138]}
  - name: CO
    isotope: 13C
    shift: 176 ppm
    csa: {anisotropy: -75 ppm, eta: 0.88, euler: [0, 94, 90]}
couplings:
  - {spins: [CA, CO], dipolar: -2.13 kHz, euler: [0, 30, 70], j: 55 Hz}
sequence:
  13C:
    - post_c7: {cycles: 12}
start: CA.z
detect: [CO.z]
points: 13
powder: {orientations: 377, gamma_angles: 3}

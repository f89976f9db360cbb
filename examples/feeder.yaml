# What a small feeder can carry, in MW and Mvar. The voltage limit makes a sharp corner.
variables: [p, q]
constraints:
  no export: p >= 0
  no absorption: q >= 0
  cable: p <= 2.5
  voltage: 3/2 p + 2 q <= 5.5

ball:
  center: [0, 0, 0]
  radius: 6
  norm: 3

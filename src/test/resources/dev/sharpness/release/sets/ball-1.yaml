ball:
  center: [1, 0]
  radius: 2
  norm: 1

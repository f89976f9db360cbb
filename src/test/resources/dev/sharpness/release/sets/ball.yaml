ball:
  center: [1, 0.5]
  radius: 5
  norm: 2

difference:
  from:
    ball:
      center: [0, 0]
      radius: 10
      norm: 2
  remove:
    - ball:
        center: [0, 0]
        radius: 5
        norm: 2

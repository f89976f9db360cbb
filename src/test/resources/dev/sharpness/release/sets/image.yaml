image:
  matrix:
    - [2, 1]
    - [0, 1]
  offset: [1, 0]
  of:
    ball:
      center: [0, 0]
      radius: 5
      norm: 2

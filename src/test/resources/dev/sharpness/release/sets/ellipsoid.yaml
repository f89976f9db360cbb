ellipsoid:
  center: [1, 0]
  shape:
    - [4, 2]
    - [2, 2]

difference:
  from:
    ball:
      center: [0, 0]
      radius: 10
      norm: 2
  remove:
    - ball:
        center: [0, 0]
        radius: 4
        norm: 2
    - A:
        - [-1, 0]
        - [1, 0]
        - [0, -1]
        - [0, 1]
      b: [-6, 7, 1, 1]

intersection:
  - ball:
      center: [0, 0]
      radius: 5
      norm: 2
  - A:
      - [1, 0]
    b: [3]

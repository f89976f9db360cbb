zonotope:
  center: [1, 0]
  generators:
    - [1, 0]
    - [1, 1]
    - [0, 0.5]

difference:
  from:
    box: {lower: [-2, 0], upper: [2, 3]}
  remove:
    - ball: {center: [0, 1], radius: 1}

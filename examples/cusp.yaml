# A round pillar that touches a wall: no polytope fits into the cusp at (0, 0), and Sharp grows like √Δ.
difference:
  from:
    box: {lower: [-2, 0], upper: [2, 3]}
  remove:
    - ball: {center: [0, 1], radius: 1}

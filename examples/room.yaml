# A room with two obstacles: the loss jumps when a margin closes the passage below the table.
difference:
  from:
    box: {lower: [0, 0], upper: [10, 6]}
  remove:
    - box: {lower: [2, 1], upper: [5, 4]}
    - vertices: [[8, 2], [11, 3], [8, 5]]

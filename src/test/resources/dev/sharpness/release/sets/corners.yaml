variables: ["p", "q"]
vertices:
  - [0, 0]
  - ["7/3", 0]
  - [0, 0.1]

description: a cart that must keep its speed, and be able to stop before a wall
variables: [position, speed]
constraints:
  - speed limit: -3 <= speed <= 3
  - braking: position + 2 speed <= 10

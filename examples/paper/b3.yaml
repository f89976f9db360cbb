# The experiment of Hutchinson, Turan and Alizadeh (2023), with the safety set E_b3.
# Its best response is the tip at y1 = 30, and its tight slope is 7.
# docs/paper.md runs all three sets, and says what differs from the paper.
safety:                        # |y1|/30 + |y2|/10 + |y3|/10 <= 1
  variables: [y1, y2, y3]
  constraints:
    - "1/30 y1 + 1/10 y2 + 1/10 y3 <= 1"
    - "1/30 y1 + 1/10 y2 - 1/10 y3 <= 1"
    - "1/30 y1 - 1/10 y2 + 1/10 y3 <= 1"
    - "1/30 y1 - 1/10 y2 - 1/10 y3 <= 1"
    - "-1/30 y1 + 1/10 y2 + 1/10 y3 <= 1"
    - "-1/30 y1 + 1/10 y2 - 1/10 y3 <= 1"
    - "-1/30 y1 - 1/10 y2 + 1/10 y3 <= 1"
    - "-1/30 y1 - 1/10 y2 - 1/10 y3 <= 1"
actions:                       # large enough to reach all three safety sets
  ball: {center: [0, 0, 0], radius: 106.77}
reward: {linear: [1, 0, 0]}
theta:                         # one draw with entries uniform in [-1, 1]
  - [0.2438, -0.262, 0.0228]
  - [0.3257, -0.4494, -0.7241]
  - [0.5761, 0.3407, 0.0248]
S: 1.037
noise: 0.001
regularization: 0.1
delta: 0.01
confidenceSet: l1
horizon: 1000
exploration: 100

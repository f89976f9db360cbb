safety: {file: ../sets/shrunk-ball.json}
actions: {ball: {center: [0, 0, 0], radius: 8}}
reward: {linear: [2, -1], offset: 3}
theta: [[1, 0.2, 0.1], [-0.3, 1, 0.2]]
S: 1.2
noise: 0.05
regularization: 0.01
delta: 0.05
confidenceSet: l1
horizon: 300
exploration: 60

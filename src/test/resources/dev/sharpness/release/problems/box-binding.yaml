safety: {box: {lower: [-1, -1], upper: [2, 1]}}
actions: {box: {lower: [-1, -1, -1], upper: [1, 1, 1]}}
reward: {linear: [2, -1]}
theta: [[1, 0.2, 0.1], [-0.3, 1, 0.2]]
S: 1.2
noise: 0.05
regularization: 0.01
delta: 0.05
confidenceSet: ellipsoid
horizon: 300
exploration: 60

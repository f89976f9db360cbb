safety: {ellipsoid: {center: [0.2, 0], shape: [[2, 0.5], [0.5, 1]]}}
actions: {ball: {center: [0, 0, 0], radius: 8}}
reward: {target: [3, 1]}
theta: [[1, 0.2, 0.1], [-0.3, 1, 0.2]]
S: 1.2
noise: 0.05
regularization: 0.01
delta: 0.05
confidenceSet: ellipsoid
horizon: 300
exploration: 60

# How far the scales of blend.yaml may be off, in tonnes.
variables: [wheat, barley, soy]
box: {lower: [-2, -2, -0.5], upper: [2, 2, 0.5]}

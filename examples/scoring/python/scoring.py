import numpy as np

# Read once: the module lives as long as the run.
WEIGHTS = np.loadtxt("models/weights.txt")


def score(features: np.ndarray) -> float:
    """A logistic model's probability, to four places."""
    if features.shape != WEIGHTS.shape:
        raise ValueError(f"expected {WEIGHTS.size} features, got {features.size}")
    return np.round(1 / (1 + np.exp(-features @ WEIGHTS)), 4)

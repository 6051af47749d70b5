from ...training.samples import Samples

class LineSamples(Samples):
    n_graphemes: int

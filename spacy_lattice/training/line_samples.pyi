from .samples import Samples

class LineSamples(Samples):
    n_units: int

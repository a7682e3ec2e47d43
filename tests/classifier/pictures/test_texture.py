import numpy as np
import pytest
from skimage.feature import graycomatrix, graycoprops

from classifier.pictures.descriptors import co_occurrences, haralick_measures
from tests.pictures import photo

PICTURES = {
    "photograph": lambda: np.asarray(photo("chelsea").convert("L").resize((128, 128))) // 16,
    "noise": lambda: np.random.default_rng(0).integers(0, 16, (128, 128), np.uint8),
    "blank": lambda: np.full((128, 128), 7, np.uint8),
}


@pytest.mark.parametrize("name", PICTURES)
def test_texture_is_measured_as_scikit_image_measured_it_for_stored_lessons(name):
    levels = PICTURES[name]()
    matrix = graycomatrix(levels, (1, 3), np.arange(4) * np.pi / 4, 16, symmetric=True, normed=True)
    wanted = [
        graycoprops(matrix, kind).ravel() for kind in ("contrast", "homogeneity", "energy", "correlation")
    ]
    assert np.allclose(haralick_measures(co_occurrences(levels)), wanted, rtol=0, atol=1e-9)

"""RankBoost's sparse updates against the paper's formulas, summed afresh in every round."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from spacy_lattice.papers.huang2007.rankboost import (
    MAX_CANDIDATES,
    UPDATES,
    Pairs,
    RankBoost,
    fit_baseline,
)


def random_lists(random, n_lists, n_others, n_features):
    """The first losses of the pairs, and h(best) - h(other) for each pair and feature."""
    has = random.random((n_lists, 1 + n_others, n_features)) < random.random(n_features) ** 2
    return random.random((n_lists, n_others)), has[:, :1].astype(int) - has[:, 1:]


def as_pairs(losses, differences):
    groups = {}
    for number, columns in enumerate(differences):
        for feature, column in enumerate(columns.T):
            if column.any():
                groups.setdefault((number, tuple(column)), []).append(feature)
    masks = [sum(1 << int(i) for i in np.flatnonzero(column)) for _, column in groups]
    return Pairs(
        np.pad(losses, ((0, 0), (0, MAX_CANDIDATES - losses.shape[1]))),
        np.array([number for number, _ in groups], np.uint32),
        np.frombuffer(b"".join(mask.to_bytes(16, "little") for mask in masks), "<u4").reshape(
            -1, 4
        ),
        np.array([max(column) > 0 for _, column in groups], np.uint8),
        np.cumsum([0, *map(len, groups.values())]),
        np.array([feature for features in groups.values() for feature in features], np.uint32),
        differences.shape[2],
    )


@pytest.mark.parametrize("update", UPDATES)
@settings(max_examples=40)
@given(
    seed=st.integers(0, 2**32),
    n_others=st.sampled_from([1, 3, 40, 127]),
    n_features=st.sampled_from([2, 9, 300]),
)
def test_sparse_updates_equal_the_naive_ones(update, seed, n_others, n_features):
    first_losses, differences = random_lists(np.random.default_rng(seed), 4, n_others, n_features)
    learner = RankBoost(update, smoothing=0.01, penalty=0.3)
    booster = learner.booster(as_pairs(first_losses, differences))
    first_losses, differences = first_losses.ravel(), differences.reshape(-1, n_features)
    penalties = learner.penalty * (first_losses @ abs(differences)) * (update == "regularised")
    alphas = np.zeros(n_features)
    for _ in range(12):
        losses = first_losses * np.exp(-differences @ alphas)
        assert booster.loss == pytest.approx(losses.sum())
        plus = losses @ (differences > 0) + penalties * np.exp(-alphas)
        minus = losses @ (differences < 0) + penalties * np.exp(alphas)
        gains = abs(np.sqrt(plus) - np.sqrt(minus)) * ((alphas == 0) | (update != "once"))
        if gains.max() < 1e-4:
            break
        before = booster.weights
        assert booster.boost(1) == 1
        (chosen,) = np.flatnonzero(booster.weights != before)
        assert gains[chosen] == pytest.approx(gains.max(), rel=1e-5)  # equal features tie
        floor = learner.smoothing * losses.sum() * (update != "regularised")
        alphas[chosen] += np.log((plus[chosen] + floor) / (minus[chosen] + floor)) / 2
        assert np.allclose(booster.weights, alphas, atol=1e-6)


def test_update_once_stops_when_every_feature_is_spent():
    losses, differences = random_lists(np.random.default_rng(0), 5, 4, 6)
    booster = RankBoost("once").booster(as_pairs(losses, differences))
    assert booster.boost(100) == differences.any(axis=(0, 1)).sum()


@settings(max_examples=40)
@given(st.integers(0, 2**32))
def test_the_baseline_weight_minimises_the_loss(seed):
    random = np.random.default_rng(seed)
    importances, leads = random.random(30), random.normal(0.5, 1, 30)
    losses = [importances @ np.exp(-weight * leads) for weight in np.linspace(0, 10, 500)]
    assert importances @ np.exp(-fit_baseline(importances, leads) * leads) <= min(losses) + 1e-6

import numpy as np
import pytest

from spacy_lattice.native.frozen import FrozenTable
from spacy_lattice.native.table import Table


@pytest.mark.parametrize("build", [Table.of, FrozenTable])
@pytest.mark.parametrize("size", [0, 1, 2, 9, 1000, 50_000])
def test_a_table_has_its_keys_and_no_others(build, size):
    keys = np.random.default_rng(size).integers(2**64, size=size + 1000, dtype=np.uint64)
    table = build(keys[:size], np.arange(1, size + 1, dtype=np.uint32))
    assert [table.get(key) for key in keys.tolist()] == [*range(1, size + 1), *[0] * 1000]


def test_a_frozen_table_does_not_take_a_key_for_another_with_the_same_low_half():
    keys = np.random.default_rng(0).integers(2**64, size=50_000, dtype=np.uint64)
    table = FrozenTable(keys, np.ones(len(keys), np.uint32))
    others = keys ^ np.roll(keys, 1) << np.uint64(32)
    # Each still has one chance in 75,000 of landing on its twin's cell.
    assert sum(map(table.get, others.tolist())) < 10


def test_a_frozen_table_makes_room_for_keys_that_crowd_into_few_groups():
    keys = np.random.default_rng(0).integers(2**64, size=6000, dtype=np.uint64)
    keys = keys >> np.uint64(32) | np.arange(6000, dtype=np.uint64) // np.uint64(6) << np.uint64(32)
    table = FrozenTable(keys, np.arange(1, 6001, dtype=np.uint32))
    assert [table.get(key) for key in keys.tolist()] == [*range(1, 6001)]


def test_a_frozen_table_parts_keys_that_share_a_group_and_a_low_byte():
    for seed in range(50):
        keys = np.random.default_rng(seed).integers(2**24, size=4, dtype=np.uint64) << np.uint64(8)
        table = FrozenTable(keys, np.arange(1, 5, dtype=np.uint32))
        assert [table.get(key) for key in keys.tolist()] == [*range(1, 5)]


def test_a_frozen_table_takes_a_repeated_key_and_refuses_keys_that_are_not_hashes():
    assert FrozenTable(np.array([5, 5], np.uint64), np.array([1, 2], np.uint32)).get(5) == 1
    with pytest.raises(ValueError, match="not hashes"):
        FrozenTable(np.arange(100, dtype=np.uint64), np.ones(100, np.uint32))

"""User words that change while a pipeline is in use."""

import gc
import os
import random
import signal
import threading
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

from spacy_lattice import Analyzer
from spacy_lattice.analysis.pipeline import CompiledPipeline
from spacy_lattice.lexicons import user_words
from spacy_lattice.lexicons.user_words import UserWord

LETTERS = "北京工作天aAｂーขา"


def random_word(rng, longest=4):
    text = "".join(rng.choices(LETTERS, k=rng.randint(2, longest)))
    parts = rng.choice([None, None, None, (), (text[:1], text[1:])])
    tag, forced, caseless = rng.choice(["", "NOUN", "VERB"]), rng.random() < 0.8, rng.random() < 0.3
    return UserWord(text, tag, forced, caseless, parts, reading=rng.choice(["", "ヨミ"]))


@pytest.mark.parametrize(("seed", "size"), [(0, 0), (1, 5), (2, 300), (3, 300), (4, 9000)])
def test_small_changes_give_what_starting_again_gives(demo_path, seed, size):
    rng = random.Random(seed)
    changing, fresh = CompiledPipeline.load(demo_path), CompiledPipeline.load(demo_path)
    own = changing.preprocessor
    own.add([random_word(rng, 7) for _ in range(size)])
    earlier = []
    for step in range(240):
        known = rng.sample(own.user.words, min(len(own.user.words), 2))
        touched = [random_word(rng) for _ in range(rng.randint(1, 3))]
        if known and rng.random() < (0.25 if size > 5 else 0.8):
            own.remove_words([word.word for word in known])
        else:
            own.add(touched + known[: rng.randint(0, 1)])
        if rng.random() < 0.2:
            continue  # so that changes pile up
        text = "".join(word.word + word.word.swapcase() for word in touched + known)
        earlier.append((own.scanner.user_words, text, own.scanner.user_words.find(text)))
        if size < 1000 or step % 20 == 0:
            fresh.preprocessor.set_user_words(own.user.words)
            rebuilt = fresh.preprocessor.scanner.user_words
            for _, text, _ in earlier[-20:]:
                assert own.scanner.user_words.find(text) == rebuilt.find(text)
            assert own.scanner.user_words.has_forms == rebuilt.has_forms
            assert changing.analyse(text).data == fresh.analyse(text).data
    assert all(snapshot.find(text) == found for snapshot, text, found in earlier)


def test_one_more_word_does_not_index_the_others_again(demo_path):
    shared, asked = CompiledPipeline.load(demo_path).resources, []

    def filter_for(tag):
        asked.append(tag)
        return 0

    user = user_words.UserWords()
    user.add([UserWord(f"词{number}", "old") for number in range(1000)])
    user.matcher(shared.alphabet, shared.lexicon, filter_for)
    user.add([UserWord("松果云", "new")])
    user.remove(["词7"])
    found = user.matcher(shared.alphabet, shared.lexicon, filter_for).find("松果云词7词8")
    assert [word.word for *_, word in found] == ["松果云", "词8"]
    assert asked == ["old", "new"]


def test_threads_find_their_own_words_while_others_add_theirs(demo_path):
    analyzer = Analyzer(demo_path)

    def add_and_find(number):
        word = f"松{chr(0x4E00 + number)}果"
        analyzer.add_words([word])
        is_found = analyzer(f"他在{word}工作").words.count(word) == 1
        analyzer.remove_words([word] * (number % 2))
        return is_found

    with ThreadPoolExecutor(4) as pool:
        assert all(pool.map(add_and_find, range(400)))


@pytest.mark.skipif(not hasattr(os, "fork"), reason="needs fork")
@pytest.mark.filterwarnings("ignore:.*fork.*:DeprecationWarning")
def test_a_fork_while_another_thread_adds_words(demo_path, monkeypatch):
    analyzer, inside, forked = Analyzer(demo_path), threading.Event(), threading.Event()
    word_keys = user_words.word_keys

    def slow_keys(*arguments):
        inside.set()
        forked.wait(0.1)  # a fork that waits for this thread comes only afterwards
        return word_keys(*arguments)

    monkeypatch.setattr(user_words, "word_keys", slow_keys)
    thread = threading.Thread(target=analyzer.add_words, args=[["在北"]])
    thread.start()
    inside.wait()
    if not (child := os.fork()):
        signal.signal(signal.SIGALRM, signal.SIG_DFL)
        signal.alarm(20)
        try:
            analyzer.add_words(["京工"])
            words = analyzer("他在北京工作").words
            os._exit(not (gc.isenabled() and words == ["他", "在北", "京工", "作"]))
        finally:
            os._exit(2)
    forked.set()
    thread.join()
    assert os.waitpid(child, 0)[1] == 0


def test_words_from_a_numpy_array_are_saved(demo):
    demo.tokenizer.add_words(np.array(["在北", "京工"]))
    demo.tokenizer.remove_words(np.array(["京工"]))
    demo.tokenizer.from_bytes(demo.tokenizer.to_bytes())
    assert [(word.word, type(word.word)) for word in demo.tokenizer.preprocessor.user.words] == [
        ("在北", str)
    ]

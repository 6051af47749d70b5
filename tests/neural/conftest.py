import pytest
import spacy


@pytest.fixture(scope="session")
def encoder(tmp_path_factory, root):
    """A tiny BERT with random weights. Its tokenizer drops accents and merges Latin letters."""
    torch, transformers = pytest.importorskip("torch"), pytest.importorskip("transformers")
    folder = tmp_path_factory.mktemp("encoder")
    characters = sorted(set((root / "assets/demo/train.txt").read_text("utf-8")) - set(" \n"))
    tokens = ["[PAD]", "[UNK]", "[CLS]", "[SEP]", "[MASK]", "cafe", *characters]
    vocab = {token: i for i, token in enumerate(tokens)}
    transformers.BertTokenizerFast(vocab=vocab).save_pretrained(folder)
    torch.manual_seed(0)
    sizes = {"hidden_size": 16, "intermediate_size": 16, "max_position_embeddings": 66}
    config = transformers.BertConfig(
        vocab_size=len(vocab), num_hidden_layers=2, num_attention_heads=2, **sizes
    )
    transformers.BertModel(config).save_pretrained(folder)
    return folder


@pytest.fixture(scope="session")
def neural_path(train_pipeline, encoder):
    model = "components.lattice_reranker.model"
    settings = {"paths.encoder": str(encoder), f"{model}.rate": 0.02, f"{model}.layers": 1}
    return train_pipeline(settings, "transformer.cfg")


@pytest.fixture
def neural(neural_path):
    return spacy.load(neural_path)

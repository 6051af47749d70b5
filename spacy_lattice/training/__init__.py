"""What all trainable stages share: the corpus, its folds and the training loop."""

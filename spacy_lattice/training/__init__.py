"""What all trainable stages share: the training run, its folds, the learners and their loop."""

"""The spaCy components. spaCy imports `factories` for every pipeline, so that stays light."""

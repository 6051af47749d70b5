"""The short cuts into spaCy. Each goes through its public interface, and says what it gains."""

"""The screens on which a problem is worked step by step: lessons, quizzes and own numbers."""

"""A calculation's form, without a screen: which selectors and fields apply, and what they send."""

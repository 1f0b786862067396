"""The mechanism method, which is the second proof of a collapse load."""

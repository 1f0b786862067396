"""Free vibration: a beam, truss or frame with lumped ``masses``."""

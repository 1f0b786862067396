"""The solvers of a state of stress: in a plane, and in three dimensions."""

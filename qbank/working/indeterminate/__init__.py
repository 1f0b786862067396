"""The methods for statically indeterminate structures."""

"""Each method for indeterminate structures, written out as steps."""

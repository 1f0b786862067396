"""Files to and from other programs: rosters, answer sheets, gradebooks and LMS questions."""

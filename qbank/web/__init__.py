"""The students' site: practice, and handing in a paper."""

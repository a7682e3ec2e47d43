"""Warning, muting and banning by hand."""

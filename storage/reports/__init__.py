"""Reports, votes and the fingerprints that they are about."""

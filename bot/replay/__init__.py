"""What `filteredwall replay` runs, prints and writes."""

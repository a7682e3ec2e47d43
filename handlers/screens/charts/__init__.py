"""Charts. Importing a module of this package loads matplotlib, so it is done only when one is drawn."""

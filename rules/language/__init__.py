"""Rules as text: parsing, explaining mistakes, describing, and rule files."""

"""A picture's hash, descriptors, words and grades. Heavy libraries load when they are first used."""

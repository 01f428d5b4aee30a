"""FCL (IEC 61131-7) and fuzzylite's FLL, two spellings of one kind of system."""

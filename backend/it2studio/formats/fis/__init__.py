"""MATLAB's .fis files, type-1 and type-2, and the .t2fis files that extend their layout."""

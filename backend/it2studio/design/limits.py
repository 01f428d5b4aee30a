"""How big a design may be. Each limit is far above real use."""

MOST_INPUTS = 64
MOST_OUTPUTS = 32
MOST_SETS = 1_000
MOST_POINTS = 256
MOST_CATEGORIES = 100
# In the summary of a design's data.
MOST_CLUSTERS = 16
MOST_LOADINGS = 12
MOST_RULES = 20_000
MOST_SAMPLES = 10_001
# Rules times outputs times (inputs + 1), and output sets times samples: the engine's tables.
MOST_COEFFICIENTS = 4_000_000
MOST_SAMPLED_GRADES = 500_000
# Sets times the points of the longest list, since the engine gives each set that much room.
MOST_STORED_POINTS = 500_000
# Of all the rules' formulas together.
MOST_FORMULA_CHARACTERS = 200_000
LONGEST_NAME = 200
LONGEST_DESCRIPTION = 20_000
LONGEST_NOTE = 1_000
MOST_AUTHORS = 100

# Products and squares of a design's numbers must stay finite.
LARGEST_NUMBER = 1e50
SMALLEST_WIDTH = 1e-50
# So must those of a formula's value. A larger one counts as infinite.
LARGEST_VALUE = 1e150

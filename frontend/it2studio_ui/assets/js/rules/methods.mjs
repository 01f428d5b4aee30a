// Each method's title, and why one would choose it.
export const METHODS = {
  center_of_sets: [
    "Centre-of-sets (recommended)",
    "Gives the exact interval, which shows the output's uncertainty.",
  ],
  nie_tan: [
    "Nie-Tan",
    "Averages lower and upper firing: quick, and free of centre-of-sets' jumps.",
  ],
  bmm: ["BMM", "Mixes the lower and upper type-1 systems, which eases stability proofs."],
  wu_mendel: ["Wu-Mendel bounds", "Estimates the centre-of-sets interval in closed form."],
  weighted_sum: [
    "Weighted sum",
    "Adds firing times consequent, without dividing by the total firing.",
  ],
  centroid: ["Centroid", "Joins the fired output sets and takes their balance point."],
  bisector: ["Bisector", "Joins the fired output sets and halves their area."],
  mean_of_maximum: ["Mean of maximum", "Takes the middle of the values with the highest grade."],
  smallest_of_maximum: [
    "Smallest of maximum",
    "Takes the least of the values with the highest grade.",
  ],
  largest_of_maximum: [
    "Largest of maximum",
    "Takes the greatest of the values with the highest grade.",
  ],
};

export const methodTitle = (method) => METHODS[method][0].replace(" (recommended)", "");

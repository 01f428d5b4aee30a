"""What any design does on a table: the rows that its rules cover, its effects and its errors."""

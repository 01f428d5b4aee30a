"""A teacher's pages for cohorts, which users know as classes."""

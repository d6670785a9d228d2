"""Exercise sheets: a variant for each student, and their marking."""

from pipefriction.teaching.exercise import Exercise, Mark
from pipefriction.teaching.sheet import ExerciseSheet, exercise_sheet, practice_sheet

__all__ = ["Exercise", "ExerciseSheet", "Mark", "exercise_sheet", "practice_sheet"]

"""An `InputError` in the reader's language."""

from pipefriction.formula import FormulaError
from pipefriction.inputs.errors import InputError, excerpt
from pipefriction.reports.translator import Translator


def error_message(error: InputError, t: Translator, table: str = "input") -> str:
    if isinstance(error, FormulaError):
        cause = t(f"mistake.{error.code}", token=excerpt(error.token))
        return t("mistake.at", line=error.line, column=error.column, cause=cause)
    facts = {key: fact if isinstance(fact, str) else t.number(fact, 6) for key, fact in error.details.items()}
    return t(f"{table}.{error.code}", nearest=t("value.or").join(error.suggestions), **facts)

"""Questions for the reader: a prediction to choose, a number to work out, or a method to write.

A question is plain HTML that questions.js marks, so that the built page and JupyterLab mark it alike.
"""

import hashlib
import json
import math
from collections.abc import Callable, Mapping, Sequence
from html import escape
from pathlib import Path
from typing import Any

import numpy as np

from ._markup import publish, text_html
from ._modes import building, strict
from ._trial import example, trial

_STATIC = Path(__file__).with_name("static")


def _style_and_script() -> str:
    """JupyterLab has not loaded the book's style sheet or scripts, so a question brings its own part of them."""
    sheet = (_STATIC / "groupedstats.css").read_text(encoding="utf-8")
    style = sheet.partition("/* Questions.")[2].partition("*/")[2].partition("/* End of questions. */")[0]
    return f"<style>{style}</style><script>{(_STATIC / 'questions.js').read_text(encoding='utf-8')}</script>"


def _show(kind: str, marking: object, html: str, text: str, markdown: str) -> None:
    # JupyterLab would take the arrow keys and Enter for its own shortcuts.
    form = (
        f'<form class="gs-question gs-{kind}" data-marking="{escape(json.dumps(marking))}" '
        f'data-lm-suppress-shortcuts="true">{html}</form>'
    )
    # JupyterLab prefers HTML. The Markdown is for the stored notebook, where no script runs.
    publish(
        {
            "text/plain": text,
            "text/markdown": markdown,
            "text/html": form if building() else form + _style_and_script(),
        }
    )


def _prediction(question: str, choices: Mapping[str, Any]) -> None:
    if len(choices) < 2 or not all(isinstance(holds, bool | np.bool_) for holds in choices.values()):
        raise TypeError(f"{question!r} needs two or more choices, each with True or False")
    holding = [choice for choice, holds in choices.items() if holds]
    if strict() and len(holding) != 1:
        raise AssertionError(f"{question!r}: exactly one choice must hold, but {len(holding)} do")
    buttons = "".join(
        f'<button type="button" aria-pressed="false">{text_html(choice)}</button>' for choice in choices
    )
    _show(
        "prediction",
        [bool(holds) for holds in choices.values()],
        f"<fieldset><legend><strong>Predict.</strong> {text_html(question)}</legend>{buttons}</fieldset>"
        '<p role="status"></p>',
        f"<Prediction: {question} {' | '.join(choices)} #{_digest(holding)}>",
        f"**Predict.** {question}\n\n" + "\n".join(f"- {choice}" for choice in choices),
    )


def _digest(answer: object) -> str:
    """Lets the tests of the stored outputs see an answer change, without giving it away."""
    return hashlib.sha256(repr(answer).encode()).hexdigest()[:6]


def _number(question: str, answer: float, decimals: int, mistakes: Mapping[str, float], hint: str) -> None:
    if not math.isfinite(answer):
        raise ValueError(f"{question!r}: the answer is {answer}")
    for reply, value in mistakes.items():
        if strict() and not abs(value - answer) > 10.0**-decimals:
            raise AssertionError(f"{question!r}: to {decimals} decimals, {reply!r} looks like the answer")
    places = {0: "a whole number", 1: "to 1 decimal place"}.get(decimals, f"to {decimals} decimal places")
    replies = "".join(f'<p class="gs-mistake" hidden>{text_html(reply)}</p>' for reply in mistakes)
    _show(
        "number",
        {"answer": answer, "decimals": decimals, "mistakes": [float(value) for value in mistakes.values()]},
        f"<label><span>{text_html(question)} <small>({places})</small></span>"
        '<input type="text" size="9" autocomplete="off" spellcheck="false"></label><button>Check</button>'
        f'<div role="status"><p></p>{replies}</div>{_hint_html(hint)}',
        f"<Question: {question} ({places}) #{_digest(f'{answer:z.{decimals}f}')}>",
        f"**Your answer.** {question} ({places})",
    )


def _hint_html(hint: str) -> str:
    return (
        f'<details class="gs-hint"><summary>Hint</summary><p>{text_html(hint)}</p></details>' if hint else ""
    )


def _method(
    question: str,
    library: Callable[..., Any],
    yours: Callable[..., Any],
    cases: Sequence[Mapping[str, Any]],
    mistakes: Mapping[str, Callable[..., Any]],
    hint: str,
) -> None:
    agrees, verdict = trial(yours, library, cases, mistakes)
    if agrees is None:
        to_do = "Write the function, and run its cell and this one."
        opening = "JupyterLab can mark it. For example," if building() else to_do
        verdict = f"{opening} {example(yours, library, cases[0])}"
    mark = {True: "gs-right", False: "gs-wrong", None: ""}[agrees]
    text = f"{question}: {verdict}"
    publish(
        {
            "text/plain": text,
            "text/html": f'<div class="gs-question"><p class="{mark}">{text_html(question)}: {escape(verdict)}</p>'
            f"{'' if agrees else _hint_html(hint)}</div>",
            "text/markdown": text,
        }
    )


def ask(
    question: str,
    answer: Mapping[str, bool] | float | Callable[..., Any],
    *,
    decimals: int = 2,
    mistakes: Mapping[str, Any] | None = None,
    hint: str = "",
    yours: Callable[..., Any] | None = None,
    cases: Sequence[Mapping[str, Any]] = (),
) -> None:
    """Ask the reader a question, and mark the reply. Compute `answer`, whose type gives the kind of question.

    - A mapping from each choice to whether it holds makes a prediction. Choosing opens the next cell that
      is tagged "explanation".
    - A number is to be worked out to so many `decimals`. `mistakes` maps a reply to the number that earns it.
    - A function is the library's way of doing what the reader's function, `yours`, should do. Both are called
      with each of the `cases` as keyword arguments. `mistakes` maps a reply to a function that earns it.

    A `hint` is offered in a fold. Text between dollar signs is mathematics.
    """
    if callable(answer) != (yours is not None) or callable(answer) != bool(cases):
        raise TypeError(f"{question!r}: a function as the answer, `yours` and `cases` all go together")
    if isinstance(answer, Mapping):
        if mistakes or hint:
            raise TypeError(f"{question!r}: a prediction has no mistakes and no hint")
        _prediction(question, answer)
    elif callable(answer):
        assert yours is not None
        _method(question, answer, yours, cases, mistakes or {}, hint)
    elif decimals < 0:
        raise ValueError(f"{question!r}: decimals cannot be negative, so ask in larger units")
    else:
        _number(question, float(answer), decimals, mistakes or {}, hint)

"""The few choices that matter."""

from __future__ import annotations

from ..description import Demo, Screen

CHOICES = """
| you want | pick | because |
|---|---|---|
| the cheapest clustering | **Annealing** | It moves nodes as Alternating Minimization does, but needs no k. \
Early on it also makes moves that raise the cost, and so gets out of local optima. |
| the groups in a real graph | **Annealing**, with the prices *Fitted* | It finds the prices and the \
worths of this lesson for you. |
| a proof, on a small graph | **Exact** | It searches until a lower bound meets its cost. |
| a quick result on millions of edges | **GreedyVote** | It is among the best of the papers' algorithms on \
real graphs. |
| a guarantee at any size | **Pivot** | It averages at most 3 times the optimum, though the others usually \
do better. |
"""


def describe(screen: Screen) -> None:
    """Draw the table of which algorithm suits which need."""
    screen.say(CHOICES)
    screen.say("The app's **Compare** page ranks all algorithms on your own graph.")
    screen.offer(Demo("Watch Annealing", "anneal", "florentine"))

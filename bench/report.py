"""What a benchmark finds: a table, and the claims that it has tested."""

from collections.abc import Iterable
from dataclasses import dataclass, field


def figure(value: float) -> str:
    """To three digits, or whole if it is larger."""
    return f"{value:,.0f}" if value >= 1000 else f"{value:.3g}"


@dataclass
class Report:
    title: str
    method: str
    columns: list[str]
    rows: list[list[str]] = field(default_factory=list)
    claims: list[tuple[str, bool]] = field(default_factory=list)

    def add_row(self, *cells: str | float) -> None:
        self.rows.append([cell if isinstance(cell, str) else figure(cell) for cell in cells])

    def check(self, claim: str, *, holds: bool) -> None:
        self.claims.append((claim, holds))

    def at_least(self, what: str, values: Iterable[float], bound: float) -> None:
        own = list(values)
        self.check(f"{what}: {figure(min(own))}, and must be at least {bound:g}", holds=all(v >= bound for v in own))

    def at_most(self, what: str, values: Iterable[float], bound: float) -> None:
        own = list(values)
        self.check(f"{what}: {figure(max(own))}, and must be at most {bound:g}", holds=all(v <= bound for v in own))

    def passes(self) -> bool:
        return all(holds for _, holds in self.claims)

    def markdown(self) -> str:
        table = [self.columns, ["---"] * len(self.columns), *self.rows] if self.rows else []
        blocks = [
            f"## {self.title}",
            self.method.strip(),
            "\n".join(f"| {' | '.join(row)} |" for row in table),
            "\n".join(f"- {'ok' if holds else 'FAILED'}: {claim}" for claim, holds in self.claims),
        ]
        return "\n\n".join(block for block in blocks if block)

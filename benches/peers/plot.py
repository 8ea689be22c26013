"""Draws seconds against points, both on logarithmic axes, as a small SVG file."""

from math import log10

Times = dict[str, dict[int, float]]

COLOURS = ["#000", "#07b", "#d50", "#c7a", "#097", "#e90", "#5be", "#850", "#777"]
WIDTH, HEIGHT, COLUMNS = 290, 250, 3
POINTS = {100: "100", 10_000: "10,000", 1_000_000: "1 million"}
SECONDS = {1e-5: "10 µs", 1e-3: "1 ms", 0.1: "0.1 s", 10: "10 s"}


def across(points: float) -> int:
    return round(50 + 52 * (log10(points) - 2))


def down(seconds: float) -> int:
    return round(40 + 24 * (2 - log10(seconds)))


def text(x: int, y: int, words: str, anchor: str = "start", colour: str = "#000") -> str:
    return f'<text x="{x}" y="{y}" text-anchor="{anchor}" fill="{colour}">{words}</text>'


def panel(title: str, times: Times, colours: dict[str, str]) -> list[str]:
    left, right, top, bottom = across(100), across(1e6), down(100), down(2e-6)
    grid = [f"M{across(points)} {top}V{bottom}" for points in POINTS]
    grid += [f"M{left} {down(seconds)}H{right}" for seconds in SECONDS]
    labels = [text(across(at), bottom + 15, words, "middle") for at, words in POINTS.items()]
    labels += [text(left - 5, down(at) + 4, words, "end") for at, words in SECONDS.items()]
    lines = [text(left, top - 10, title), f'<path stroke="#ddd" d="{"".join(grid)}"/>']
    for name, by_size in times.items():
        corners = " ".join(f"{across(points)},{down(time)}" for points, time in by_size.items())
        lines.append(f'<polyline stroke="{colours[name]}" stroke-width="2" points="{corners}"/>')
    return [*lines, "".join(labels)]


def svg(problems: dict[str, Times]) -> str:
    names = dict.fromkeys(name for times in problems.values() for name in times)
    colours = {name: COLOURS[nth % len(COLOURS)] for nth, name in enumerate(names)}
    legend_top = HEIGHT * -(-len(problems) // COLUMNS) + 20
    size = f'width="{WIDTH * COLUMNS}" height="{legend_top + 18 * -(-len(names) // COLUMNS)}"'
    lines = [
        f'<svg xmlns="http://www.w3.org/2000/svg" {size} font-family="sans-serif" font-size="12">',
        f'<rect {size} fill="#fff"/>',
    ]
    for nth, (title, times) in enumerate(problems.items()):
        x, y = WIDTH * (nth % COLUMNS), HEIGHT * (nth // COLUMNS)
        lines += [f'<g transform="translate({x} {y})" fill="none">']
        lines += [*panel(title, times, colours), "</g>"]
    for nth, (name, colour) in enumerate(colours.items()):
        x, y = 50 + WIDTH * (nth % COLUMNS), legend_top + 18 * (nth // COLUMNS)
        lines.append(text(x, y, f"━ {name}", colour=colour))
    return "\n".join([*lines, "</svg>\n"])

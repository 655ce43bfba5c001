"""A moment problem, which is dense, wide and ill-conditioned, and has only equations."""


def moment_problem(steps, degree):
    """The LP file for the most mass on [0, 1/3], over the points i/steps.

    The moments up to this degree are those of the uniform distribution on [0, 1].
    """
    points = range(steps + 1)
    mass = " + ".join(f"p{i}" for i in points if 3 * i <= steps)
    lines = ["maximize", f" mass: {mass}", "subject to"]
    for j in range(degree + 1):
        form = "\n  + ".join(f"{i**j}/{steps**j} p{i}" for i in points if i**j)
        lines.append(f" moment{j}: {form} = 1/{j + 1}")
    return "\n".join([*lines, "end", ""])

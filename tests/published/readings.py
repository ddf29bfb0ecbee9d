"""What the tests of the five machines read off a result."""


def parts(result):
    return dict(zip(result.checks["step"], result.checks["part"], strict=True))


def failures(result):
    failed = result.checks.query("not passed")
    return set(zip(failed["step"], failed["name"], strict=True))
